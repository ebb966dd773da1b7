format: 1
kind: network
id: test
version: 1.0.0
title: One zone in kW, with every default
effective: {from: 2017-07-01, to: 2018-06-30}
currency: NZD
methodology: {allocation: amd-cpd}
dimensions:
  load_group: [general, major]
  asset_group: [lv, hv]
inputs:
  load_dependent_cost: 1000 $/year
  asset_value: {unit: $m, by: [asset_group], values: [3, 2]}
  anytime_demand: {unit: kW, by: [load_group], values: [600, 400]}
  coincident_demand: {unit: MW, by: [load_group], values: [0.4, 0.1]}
  uses_assets: {by: [load_group, asset_group], values: {general: [true, true], major: [false, true]}}
expect:
  - {name: allocated_cost, at: {load_group: major, asset_group: hv}, value: 120 $/year, about: 400 × (40 % + 20 %) / 2}
  - {name: target_revenue, at: {load_group: general}, value: 880 $/year}
