format: 1
kind: network
id: test-half-hourly-empty
version: 1.0.0
title: An empty load group, a period with no hours and a single level
effective: {from: 2017-07-01, to: 2018-06-30}
currency: NZD
methodology: {prices: half-hourly}
dimensions:
  level: [lv]
  load_group: [homes, nobody]
  period: [low, high, unused]
inputs:
  group_load_independent_cost: {unit: $/year, by: [load_group], values: [1000, 0]}
  group_load_dependent_cost: {unit: $/year, by: [load_group], values: [100000, 0]}
  connection_count: {by: [load_group], values: [10, 0]}
  group_capacity: {unit: MVA, by: [load_group], values: [2, 0]}
  lrmc: {unit: $/kVA/year, by: [level], values: [50]}
  congestion_periods: posted
  peak_probability: {unit: "%", by: [period], values: [0, 100, 0]}
  period_hours: {unit: h/year, by: [period], values: [8260, 500, 0]}
  charged_at: gxp
  group_energy: {unit: MWh, by: [load_group, period], values: {homes: [4000, 450, 0], nobody: [0, 0, 0]}}
  group_loss_factor: 1.05
  group_power_factor: 0.9
expect:
  - {name: capacity_price, at: {load_group: homes}, value: 25 $/kVA/year, about: "(100,000 - 50 × 1,000) / 2,000"}
  - {name: forecast_revenue, at: {load_group: nobody}, value: 0}
  - {fails: period_has_hours, set: {"peak_probability[high]": 90 %, "peak_probability[unused]": 10 %}}
