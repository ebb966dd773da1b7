format: 1
kind: network
id: test
version: 1.0.0
title: One load group with no LRMC, and a second use that charges only excess demand
effective: {from: 2017-07-01, to: 2018-06-30}
currency: NZD
methodology:
  prices: half-hourly
  large_prices: {method: prices/half-hourly, with: {lrmc: hv_lrmc, congestion_demand: excess_demand}}
dimensions:
  level: [hv, lv]
  period: [signalled, other]
inputs:
  group_load_independent_cost: 1000 $/year
  group_load_dependent_cost: 100000 $/year
  connection_count: 10
  group_capacity: 2 MVA
  prices.fixed_capacity_share: 30 %
  congestion_periods: dynamic
  period_hours: {unit: h/year, by: [period], values: [100, 8660]}
  charged_at: gxp
  group_energy: {unit: MWh, by: [period], values: [90, 4000]}
  group_loss_factor: 1.05
  group_power_factor: 0.9
  hv_lrmc: 90 $/kVA/year
  excess_demand: {unit: kVA, by: [period], values: [200, 0]}
expect:
  - {name: congestion_price, at: {period: signalled}, value: 70 $/kVA/year, about: "70 % × 100,000 / 1,000 kVA"}
  - {name: capacity_price, value: 15 $/kVA/year}
  - {name: large_prices.congestion_price, at: {period: signalled}, value: 90 $/kVA/year}
  - {name: large_prices.capacity_price, value: 41 $/kVA/year, about: "(100,000 - 90 × 200) / 2,000"}
  - {name: large_prices.period_price, at: {period: signalled}, value: 20 c/kWh, about: "18,000 over 90 MWh"}
  - {name: large_prices.forecast_revenue, value: 101000 $/year}
  - {fails: large_prices.demand_has_energy, set: {"group_energy[signalled]": 0 MWh}}
  - name: capacity_price
    about: The congestion price recovers everything, and what floats leave over needs no capacity
    set: {prices.fixed_capacity_share: 0, prices.group_capacity: 0, large_prices.group_capacity: 2 MVA, "group_energy[signalled]": 102 MWh}
    value: 0
