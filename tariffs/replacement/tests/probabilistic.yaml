format: 1
kind: network
id: test-probabilistic
version: 1.0.0
title: One asset moves a year each way, and the other is never due
effective: {from: 2019-07-01, to: 2020-06-30}
currency: AUD
# At 25 % the discount factors are 0.8, 0.64 and 0.512. The board costs $250,000 a year to own. Its failure costs
# $240,000, $260,000 and $400,000 a year, so it goes in 2021; in 2020 at +10 %, and in 2022 at -20 %.
methodology: {replacement: probabilistic}
dimensions:
  year: {from: 2020, to: 2022}
  asset: [board, cable]
  consumption_step: [-20, 10]
  asset_class: [feeders, switchgear]
  period: [peak, off_peak]
inputs:
  wacc: 25 %
  asset_life: 2 years
  asset_cost: {unit: $'000, by: [asset], values: [360, 900]}
  failure_probability: {unit: "%", by: [asset, year], values: {board: [12, 13, 20], cable: [1, 2, 3]}}
  unserved_energy: {unit: MWh, by: [asset], values: [50, 80]}
  vcr: 40 $/kWh
  forecast_consumption: {unit: GWh/year, by: [year], values: [10, 11, 12]}
  class_expenditure: {unit: $m, by: [asset_class], values: [30, 20]}
  modelled_class: switchgear
  period_risk_share: {unit: "%", by: [period], values: [60, 40]}
  period_energy_share: {unit: "%", by: [period], values: [20, 80]}
expect:
  - name: replacement.step_lrmc
    at: {consumption_step: 10}
    about: 100 × 360000 × (0.8 - 0.64) / (0.1 × 21184000)
    value: 2.719033 c/kWh
    within: 0.000001 c/kWh
  - name: replacement.step_lrmc
    at: {consumption_step: -20}
    about: 100 × 360000 × (0.512 - 0.64) / (-0.2 × 21184000)
    value: 1.087613 c/kWh
    within: 0.000001 c/kWh
  - name: replacement.step_lrmc
    at: {consumption_step: 10}
    set: {replacement_basis: annuitised}
    about: 100 × 250000 × 0.8 / (0.1 × 21184000)
    value: 9.441088 c/kWh
    within: 0.000001 c/kWh
  - name: replacement_lrmc
    about: 100 × 360000 × (1.6 + 0.64) / 2 / 21184000 × 50 / 20
    value: 4.758308 c/kWh
    within: 0.000001 c/kWh
  - name: replacement_rate
    at: {period: peak}
    about: 100 × 360000 × (1.6 + 0.64) / 2 / 21184000 × 50 / 20 × 60 / 20
    value: 14.274924 c/kWh
    within: 0.000001 c/kWh
  - {fails: classes_have_spending, set: {"class_expenditure[switchgear]": 0 $}}
  - {fails: risk_adds_up, set: {"period_risk_share[peak]": 50 %}}
  - {fails: energy_adds_up, set: {"period_energy_share[peak]": 30 %}}
  - {fails: plan_moves, set: {vcr: 4 $/kWh}}
  - {fails: stays_in_horizon, set: {horizon: 2 years}}
  - {fails: wacc_is_plausible}
