format: 1
kind: network
id: test-rin
version: 1.0.0
title: Two forecast years projected to four, for two network types
effective: {from: 2019-07-01, to: 2020-06-30}
currency: AUD
# Direct capex is $500m in 2020 and $532m in 2021, so overheads add 10 % and then 25 %. Augex grows by 10 % a year,
# repex by 5 %, connections by 8 % and demand at 10 % POE by 10 %.
methodology: {expenditure: rin}
dimensions:
  level: [st, hv, lv]
  network_type: [urban, rural]
  forecast_year: [2020, 2021]
  year: {from: 2020, to: 2023}
  poe: [poe50, poe10]
  augex_group: [lines, substations, hv_feeders, lv_feeders, other]
  repex_category: [towers, staking, zone_other, environment, services, lamps]
inputs:
  system_demand: {unit: MW, by: [poe, forecast_year], values: {poe10: [1050, 1210], poe50: [920, 950]}}
  base_system_demand: {unit: MW, by: [poe], values: {poe10: 1000, poe50: 900}}
  demand_share: {unit: "%", by: [level], values: [10, 20, 70]}
  level_demand_basis: taken
  power_factor: {by: [level], values: [0.98, 0.95, 0.9]}
  dlf: {by: [level], values: [1.01, 1.03, 1.07]}
  augex:
    unit: $m
    by: [augex_group, forecast_year]
    values: {lines: [10, 12], substations: [40, 50], hv_feeders: [25, 22], lv_feeders: [20, 19], other: [5, 7]}
  augex_voltage: {by: [augex_group], values: [st, st+hv, hv, lv, other]}
  zone_substation_share: 70 %
  repex:
    unit: $m
    by: [repex_category, forecast_year]
    values:
      {towers: [30, 33], staking: [40, 45], zone_other: [50, 48], environment: [20, 30], services: [45, 44], lamps: [15, 10]}
  repex_voltage: {by: [repex_category], values: [st, lv+hv, hv+st, lv+hv+st, lv, other]}
  line_length: {unit: km, by: [level], values: [1000, 5000, 4000]}
  connex: {unit: $m, by: [level, forecast_year], values: {st: [5, 4], hv: [15, 14], lv: [30, 36]}}
  capital_contributions: {unit: $m, by: [forecast_year], values: [-10, -27]}
  overheads: {unit: $m, by: [forecast_year], values: [50, 133]}
  other_capex: {unit: $m, by: [forecast_year], values: [150, 158]}
  hv_feeder_capex: {unit: $m, by: [network_type], values: [6, 4]}
  distribution_substation_capex: {unit: $m, by: [network_type], values: [8, 2]}
  hv_feeder_capacity: {unit: MVA, by: [network_type], values: [75, 25]}
  distribution_substation_capacity: {unit: MVA, by: [network_type], values: [45, 5]}
  new_connections: {by: [network_type], values: [700, 300]}
expect:
  - name: growth_capex
    at: {network_type: urban, level: st, year: 2020}
    about: ((10 + 0.3 × 40) × 0.6 + 0.025 × (30 + 50/6 + 20 × 0.1) × 0.5 + 5 × 0.7) × 1.1
    value: 18.924583 $m
    within: 0.000001 $m
  - name: growth_capex
    at: {network_type: urban, level: hv, year: 2021}
    set: {augex_scaling: 50 %}
    about: ((0.7 × 50 × 0.5 + 22 × 0.6) + 0.025 × (45 × 5/9 + 48 × 5/6 + 30 × 0.5) × 0.6 + 14 × 0.7) × 1.25
    value: 52.125 $m
  - name: growth_capex
    at: {network_type: urban, level: lv, year: 2023}
    set: {augex_scaling: 50 %}
    about: (19 × 0.8 × 1.1^2 × 0.5 + 0.025 × (45 × 4/9 + 30 × 0.4 + 44) × 0.8 × 1.05^2 + 36 × 0.7 × 1.08^2) × 1.25
    value: 50.33135 $m
  - name: expenditure.growth_connex
    at: {network_type: urban, level: lv, year: 2022}
    set: {include_contributions: true}
    about: (36 × 0.7 × 1.25 - 27 × 36/54 × 0.7) × 1.08
    value: 20.412 $m
  - name: growth_capex
    at: {network_type: urban, level: lv, year: 2022}
    set: {include_connections: false, repex_growth_share: 0 %, augex_growth: 2 %}
    about: 19 × 0.8 × 1.25 × 1.02
    value: 19.38 $m
  - name: level_growth_capex
    at: {level: lv, year: 2020}
    about: (20 + 0.025 × (40 × 4/9 + 20 × 0.4 + 45) + 30) × 1.1
    value: 56.946389 $m
    within: 0.000001 $m
  - name: base_peak_demand
    at: {network_type: urban, level: st}
    about: 1000 × 0.1 / 1.01 / 0.98 × 0.5
    value: 50.515256 MVA
    within: 0.000001 MVA
  - name: peak_demand
    at: {network_type: urban, level: hv, year: 2020}
    set: {demand_scaling: 50 %}
    about: 1050 × 0.2 / 1.03 / 0.95 × 0.75
    value: 160.960654 MVA
    within: 0.000001 MVA
  - name: peak_demand
    at: {network_type: urban, level: lv, year: 2023}
    set: {demand_scaling: 50 %}
    about: 1210 × (1 + 0.5 × 0.21) × 0.7 / 1.07 / 0.9 × 0.9
    value: 874.705607 MVA
    within: 0.000001 MVA
  - name: peak_demand
    at: {network_type: urban, level: hv, year: 2021}
    set: {demand_poe: poe50, level_demand_basis: carried}
    about: 950 × (0.2 / 1.03 / 0.95 + 0.7 / 1.07 / 0.9) × 0.75
    value: 663.543841 MVA
    within: 0.000001 MVA
  - {fails: demand_shares_add_up, set: {"demand_share[lv]": 60 %}}
  - {fails: levels_are_in_order, set: {"dlf[st]": 1.1}}
  - {fails: augex_trend_is_steady, set: {"augex[lines, 2021]": $40m}}
  - {fails: repex_trend_is_steady, set: {"repex[towers, 2020]": $300m}}
  - {fails: connex_trend_is_steady, set: {"connex[lv, 2021]": $90m}}
  - {fails: contributions_have_connections, set: {include_contributions: true, include_connections: false}}
  - {fails: contributions_are_covered, set: {include_contributions: true, "capital_contributions[2020]": -$60m}}
