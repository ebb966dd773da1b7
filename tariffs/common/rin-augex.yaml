format: 1
kind: method
id: common/rin-augex
version: 1.0.0
title: Augmentation capex by level and network type
source: Energeia, LRMC Methodology Paper, March 2016
builds_on: common/rin-capex-split
dimensions:
  augex_group: {about: The asset groups of RIN table 2.3.4}
inputs:
  augex:
    {unit: $, by: [augex_group, forecast_year], amount: true, min: 0, about: "Augmentation capex, from RIN table 2.3.4"}
  augex_voltage:
    about: The voltage of each group. st+hv is the row that holds both subtransmission and zone substations.
    source: table 3
    choices: [st, hv, lv, st+hv, other]
    by: [augex_group]
  zone_substation_share:
    about: Zone substations' share of that row, from RIN table 2.3.1
    unit: "%"
    may_vary_by: [forecast_year]
    min: 0
    max: 100 %
  augex_growth:
    about: The yearly growth in augex past the forecast. By default it is the forecast's own compound rate.
    source: section 6.5
    unit: "%"
    yearly: true
    min: -100 %
    default:
      formula: >
        (last(total_augex, forecast_year) / first(total_augex, forecast_year)) ^ (1 / (count(forecast_year) - 1)) - 1
        if first(total_augex, forecast_year) > 0 and count(forecast_year) > 1 else 0
  augex_scaling: {unit: "%", min: 0, default: 100 %, source: table 1, about: Scales augex past the forecast}
rules:
  total_augex:
    about: All augex, with that on other assets
    source: section 6.1
    formula: sum(augex, augex_group)
    unit: $
  substation_augex:
    about: Augex on subtransmission substations, switching stations and zone substations
    source: section 6.1.1
    formula: sum(augex if augex_voltage == "st+hv" else 0, augex_group)
    unit: $
  zone_augex:
    about: Augex on zone substations, which belong to the high voltage network
    source: section 6.1.1
    formula: substation_augex * zone_substation_share if voltage == "hv" else 0
    unit: $
  level_augex:
    about: Augex at each level
    source: section 6.1.1, table 3
    formula: >
      sum(augex if augex_voltage == voltage else 0, augex_group) + zone_augex
      + (substation_augex * (1 - zone_substation_share) if voltage == "st" else 0)
    unit: $
    by: [level, forecast_year]
  type_augex:
    about: Zone substations are split evenly, low voltage like distribution substations, and the rest like HV feeders
    source: appendix A2.1, step 3
    formula: >-
      zone_augex * even_share + (level_augex - zone_augex) * (substation_split if voltage == "lv" else
      feeder_split)
    unit: $
    by: [network_type, level, forecast_year]
  augex_trend:
    about: Each year's augex as a multiple of its anchor year's
    source: section 6.5
    formula: augex_scaling * (1 + augex_growth) ^ years_projected if years_projected > 0 else 1
checks:
  augex_adds_back:
    about: The levels, network types and other assets add back to all augex
    formula: >-
      close(sum(type_augex, network_type, level) + sum(augex if augex_voltage == "other" else 0, augex_group),
      total_augex)
    message: the parts of augex do not add back to {total_augex}
    mend: Give augex for the whole network. The method splits it by network_type.
    blame: augex
  augex_trend_is_steady:
    about: The first and last years of augex give a growth rate that can be projected
    formula: >
      given(augex_growth) or last(years_projected, year) == 0
      or (abs(augex_growth) <= 10 % and (first(total_augex, forecast_year) > 0 or max(total_augex, forecast_year) == 0))
    severity: warning
    message: >-
      augex goes from {first(total_augex, forecast_year)} to {last(total_augex, forecast_year)}, and is
      projected at {augex_growth} a year on those two figures alone
    mend: Give augex_growth, the yearly rate that you expect past the forecast.
    blame: augex
