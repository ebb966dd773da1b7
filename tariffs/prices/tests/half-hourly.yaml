format: 1
kind: network
id: test
version: 1.0.0
title: Posted retail prices with a low fixed charge, and dynamic wholesale ones
effective: {from: 2017-07-01, to: 2018-06-30}
currency: NZD
methodology: {prices: half-hourly}
dimensions:
  level: [hv, lv]
  load_group: [homes, plant]
  period: [high, shoulder, low]
inputs:
  consumer_specific_cost: {unit: $/year, by: [load_group], values: [5000, 12000]}
  group_load_independent_cost: {unit: $/year, by: [load_group], values: [25000, 200]}
  group_load_dependent_cost: {unit: $/year, by: [load_group], values: [225000, 200000]}
  connection_count: {by: [load_group], values: [500, 4]}
  group_capacity: {unit: kVA, by: [load_group], values: [7500, 4000]}
  lrmc: {unit: $/kVA/year, by: [level], values: [60, 40]}
  group_level: {by: [load_group], values: [lv, hv]}
  congestion_periods: {by: [load_group], values: [posted, dynamic]}
  peak_probability: {unit: "%", by: [period], values: [80, 20, 0]}
  period_hours: {unit: h/year, by: [period], values: [500, 1000, 7260]}
  charged_at: {by: [load_group], values: [icp, gxp]}
  metered_at: icp
  group_energy: {unit: MWh, by: [load_group, period], values: {homes: [400, 400, 2904], plant: [1000, 1000, 5000]}}
  group_loss_factor: {by: [load_group], values: [1.25, 1.04]}
  group_power_factor: 0.8
  has_low_fixed_charge: {by: [load_group], values: [true, false]}
  low_user_count: {by: [load_group], values: [200, 0]}
  low_user_energy: {unit: MWh, by: [load_group], values: [800, 0]}
expect:
  - {name: congestion_price, at: {load_group: homes, period: shoulder}, value: 25 $/kVA/year, about: 100 × 20 % × 1.25}
  - {name: congestion_price, at: {load_group: plant, period: high}, value: 60 $/kVA/year}
  - {name: congestion_price, at: {load_group: plant, period: shoulder}, value: 0 $/kVA/year}
  - {name: period_price, at: {load_group: homes, period: high}, value: 25 c/kWh, about: 100 / 0.8 / 500}
  - {name: capacity_price, at: {load_group: homes}, value: 15 $/kVA/year, about: "(225,000 - 100 × 1,000 - 25 × 500) / 7,500"}
  - {name: capacity_price, at: {load_group: plant}, value: 11 $/kVA/year, about: "(200,000 - 60 × 2,600) / 4,000"}
  - {name: equipment_price, at: {load_group: plant}, value: 3000 $/year}
  - {name: connection_price, at: {load_group: plant}, value: 50 $/year}
  - {name: connection_price, at: {load_group: homes}, value: 107.5625 $/year, about: 50 + (285 - 54.75) × 100 / 400}
  - {name: low_fixed_charge, at: {load_group: homes}, value: 15 c/day}
  - {name: low_fixed_charge, at: {load_group: plant}, value: 38.4932 $/day, within: 0.0001 $/day, about: "14,050 / 365"}
  - name: low_user_period_price
    at: {load_group: homes, period: high}
    about: 25 c + (342.5625 - 54.75) / 8,000
    value: 28.59765625 c/kWh
  - {name: forecast_revenue, at: {load_group: homes}, value: 255000 $/year}
  - {name: connection_price, at: {load_group: homes}, set: {fixed_charge_cap: 1 $/day}, value: 50 $/year}
  - name: capacity_price
    at: {load_group: homes}
    about: 20 % less demand at the connections
    set: {metered_at: gxp}
    value: 18 $/kVA/year
  - name: congestion_price
    at: {load_group: homes, period: high}
    about: Cut to 225,000 / 1,125
    set: {"lrmc[lv]": 500 $/kVA/year}
    value: 200 $/kVA/year
  - name: connection_price
    at: {load_group: homes}
    about: 800 MWh would supply 160 such consumers, so 50 + (285 - 54.75) × 40 / 460
    set: {break_even_energy: 5000 kWh}
    value: 70.021739 $/year
    within: 0.000001 $/year
  - {fails: signal_is_sent_in_full, set: {"lrmc[lv]": 500 $/kVA/year}}
  - {fails: signal_is_a_charge, set: {"lrmc[hv]": -1 $/kVA/year}}
  - {fails: signal_has_one_source, set: {fixed_capacity_share: 30 %}}
  - {fails: signal_is_whole, set: {"peak_probability[high]": 70 %}}
  - {fails: signalled_hours_are_few, set: {signalled_period: low}}
  - {fails: hours_make_a_year, set: {"period_hours[low]": 0 h/year}}
  - {fails: period_has_hours, set: {"period_hours[low]": 0 h/year}}
  - {fails: cost_has_connections, set: {"connection_count[plant]": 0}}
  - {fails: prices_return_the_target, set: {"connection_count[plant]": 0}}
  - {fails: cost_has_capacity, set: {"group_capacity[plant]": 0 kVA}}
  - {fails: low_fixed_charge_is_retail, set: {charged_at: gxp}}
  - {fails: low_users_are_offered_it, set: {"low_user_count[plant]": 1}}
  - {fails: low_users_have_energy, set: {"low_user_count[plant]": 1}}
  - {fails: low_users_use_little, set: {"low_user_energy[homes]": 3800 MWh}}
  - {fails: low_users_are_in_the_group, set: {"low_user_energy[homes]": 3800 MWh}}
  - {fails: take_up_is_forecast, set: {has_low_fixed_charge: "true"}}
