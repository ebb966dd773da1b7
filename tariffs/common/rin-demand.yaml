format: 1
kind: method
id: common/rin-demand
version: 1.0.0
title: Peak demand by level and network type
source: Energeia, LRMC Methodology Paper, March 2016
builds_on: common/rin-frame
dimensions:
  poe: {labels: [poe10, poe50], about: The probabilities of exceedance at which demand is forecast}
inputs:
  system_demand:
    about: Forecast coincident, weather-adjusted maximum demand at the transmission connection points
    unit: MW
    by: [poe, forecast_year]
    amount: true
    above: 0
  base_system_demand: {unit: MW, by: [poe], amount: true, above: 0, about: System demand in the year before the forecast}
  demand_poe: {label_of: poe, default: poe10, source: table 1, about: The forecast to use}
  demand_growth:
    about: The yearly growth in demand past the forecast. By default it is the forecast's own compound rate.
    source: section 5.3
    unit: "%"
    yearly: true
    above: -100 %
    default: {formula: "(last(forecast_demand, forecast_year) / opening_demand) ^ (1 / count(forecast_year)) - 1"}
  demand_scaling:
    {unit: "%", min: 0, default: 100 %, source: table 1, about: Scales the growth in demand past the forecast}
  demand_share:
    {unit: "%", by: [level], min: 0, max: 100 %, about: The share of system demand that is taken at each level}
  level_demand_basis:
    about: Whether a level's cost is spread over the demand taken at it, or over that and all that it carries downstream
    source: our addition to section 5.1
    choices: [taken, carried]
  power_factor: {unit: kW/kVA, by: [level], min: 0.5, max: 1, about: The power factor of each level}
  dlf: {by: [level], min: 0.5, max: 2, about: The distribution loss factor of each level}
  hv_feeder_capacity: &capacity
    about: The capacity added on HV feeders, from RIN table 2.4.6. Needed where there are network types.
    unit: MVA
    by: [network_type]
    amount: true
    min: 0
  distribution_substation_capacity: {<<: *capacity, about: The capacity added on distribution substations}
rules:
  forecast_demand:
    about: System demand at the chosen probability of exceedance
    source: section 5
    formula: system_demand[demand_poe]
    unit: MW
  opening_demand:
    about: System demand at that probability in the year before the forecast
    source: section 5
    formula: base_system_demand[demand_poe]
    unit: MW
  projected_demand:
    about: System demand, with the growth past the forecast scaled
    source: section 5.3
    formula: forecast_demand[anchor_year] * (1 + demand_scaling * ((1 + demand_growth) ^ years_projected - 1))
    unit: MW
  metered_share:
    about: The demand at each level's meters for each MW of system demand, after losses and the power factor
    source: sections 5 and 5.1
    formula: demand_share / dlf / power_factor
    unit: MVA/MW
  level_share:
    about: The demand over which each level's cost is spread, for each MW of system demand
    source: section 5.1
    formula: >
      metered_share if level_demand_basis == "taken"
      else metered_share + sum(metered_share, level) - running_total(metered_share, level)
    unit: MVA/MW
  level_peak_demand:
    about: Each level's peak demand, over all network types
    source: section 5.1
    formula: projected_demand * level_share
    unit: MVA
    by: [level, year]
  level_base_peak_demand:
    about: Each level's peak demand in the year before the forecast, over all network types
    source: section 5.1
    formula: opening_demand * level_share
    unit: MVA
  hv_demand_split:
    about: Each network type's share of the growth in high voltage demand
    source: appendix A2.1, step 2
    formula: hv_feeder_capacity / sum(hv_feeder_capacity, network_type) if given(hv_feeder_capacity) else even_share
    unit: "%"
  lv_demand_split:
    about: Each network type's share of the growth in low voltage demand
    source: appendix A2.1, step 2
    formula: >
      distribution_substation_capacity / sum(distribution_substation_capacity, network_type)
      if given(distribution_substation_capacity) else even_share
    unit: "%"
  demand_split:
    about: Each network type's share of a level's growth. The base is split alike, since only growth counts.
    source: appendix A2.1, step 7
    formula: even_share if voltage == "st" else hv_demand_split if voltage == "hv" else lv_demand_split
    unit: "%"
  peak_demand:
    about: Peak demand at the meter
    source: section 5.2
    formula: level_peak_demand * demand_split
    unit: MVA
    by: [network_type, level, year]
  base_peak_demand:
    about: Peak demand at the meter in the year before the forecast
    source: section 5.2
    formula: level_base_peak_demand * demand_split
    unit: MVA
    by: [network_type, level]
checks:
  demand_shares_add_up:
    about: All demand is taken at some level
    formula: close(sum(demand_share, level), 100 %)
    message: demand_share adds to {sum(demand_share, level)}, not 100 %
    mend: Give the share taken at each level. To count what a level carries too, set level_demand_basis to carried.
    blame: demand_share
  levels_are_in_order:
    about: Loss factors do not fall from subtransmission to low voltage
    formula: dlf >= previous(dlf, level, 0)
    severity: warning
    message: the loss factor falls to {dlf}, so the levels may be out of order and given each other's costs
    mend: List subtransmission, high voltage and low voltage, in that order.
    blame: dlf
  demand_can_be_split:
    about: Where there are network types, the figures that split demand are given
    formula: count(network_type) == 1 or (given(hv_feeder_capacity) and given(distribution_substation_capacity))
    message: nothing says how to split demand between the network types
    mend: Give hv_feeder_capacity and distribution_substation_capacity by network_type, or remove that dimension.
  demand_adds_back:
    about: The network types add back to each level's demand
    formula: close(sum(peak_demand, network_type), level_peak_demand)
    message: the network types add to {sum(peak_demand, network_type)}, not {level_peak_demand}
    mend: Give demand and its settings for the whole network. The method splits it by network_type.
