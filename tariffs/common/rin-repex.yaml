format: 1
kind: method
id: common/rin-repex
version: 1.0.0
title: The growth share of replacement capex, by level and network type
source: Energeia, LRMC Methodology Paper, March 2016
builds_on: common/rin-capex-split
dimensions:
  repex_category: {about: The asset categories of RIN table 2.2.1}
inputs:
  repex:
    about: Replacement capex, from RIN table 2.2.1
    unit: $
    by: [repex_category, forecast_year]
    amount: true
    min: 0
  repex_voltage:
    about: The voltage or voltages of each category. The network energeia/defaults holds the paper's table.
    source: appendix 3, table 7
    choices: [st, hv, lv, lv+hv, hv+st, lv+hv+st, other]
    by: [repex_category]
  line_length: {unit: km, by: [level], amount: true, above: 0, about: "Overhead circuit length, from RIN table 3.5.1.1"}
  repex_growth_share:
    about: The share of repex that adds capacity, because a modern asset is larger than the one it replaces
    source: table 1
    unit: "%"
    by: [level]
    min: 0
    max: 100 %
    default: 2.5 %
  repex_growth:
    about: The yearly growth in repex past the forecast. By default it is the forecast's own compound rate.
    source: section 6.5
    unit: "%"
    yearly: true
    min: -100 %
    default:
      formula: >
        (last(total_repex, forecast_year) / first(total_repex, forecast_year)) ^ (1 / (count(forecast_year) - 1)) - 1
        if first(total_repex, forecast_year) > 0 and count(forecast_year) > 1 else 0
rules:
  total_repex:
    about: All repex, with that on other assets
    source: section 6.2
    formula: sum(repex, repex_category)
    unit: $
  shared_length:
    about: The line length of each level that a shared category serves
    source: section 6.2.1
    formula: >
      line_length if repex_voltage == "lv+hv+st" or (repex_voltage == "lv+hv" and voltage != "st")
      or (repex_voltage == "hv+st" and voltage != "lv") else 0
    unit: km
  repex_level_share:
    about: A category goes to its own level, or is shared by line length
    source: section 6.2.1, table 7
    formula: >-
      shared_length / sum(shared_length, level) if shared_length > 0 else 100 % if repex_voltage == voltage else
      0
    unit: "%"
  level_repex:
    about: Repex at each level
    source: section 6.2.1
    formula: sum(repex * repex_level_share, repex_category)
    unit: $
    by: [level, forecast_year]
  type_repex:
    about: Subtransmission is split evenly, high voltage like HV feeders, and low voltage like distribution substations
    source: appendix A2.1, step 4
    formula: level_repex * (even_share if voltage == "st" else feeder_split if voltage == "hv" else substation_split)
    unit: $
    by: [network_type, level, forecast_year]
checks:
  repex_adds_back:
    about: The levels, network types and other assets add back to all repex
    formula: >-
      close(sum(type_repex, network_type, level) + sum(repex if repex_voltage == "other" else 0,
      repex_category), total_repex)
    message: the parts of repex do not add back to {total_repex}
    mend: Give repex for the whole network. The method splits it by network_type.
    blame: repex
  repex_trend_is_steady:
    about: The first and last years of repex give a growth rate that can be projected
    formula: >
      given(repex_growth) or last(years_projected, year) == 0
      or (abs(repex_growth) <= 10 % and (first(total_repex, forecast_year) > 0 or max(total_repex, forecast_year) == 0))
    severity: warning
    message: >-
      repex goes from {first(total_repex, forecast_year)} to {last(total_repex, forecast_year)}, and is
      projected at {repex_growth} a year on those two figures alone
    mend: Give repex_growth, the yearly rate that you expect past the forecast.
    blame: repex
