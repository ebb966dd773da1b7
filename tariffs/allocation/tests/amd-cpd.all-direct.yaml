format: 1
kind: network
id: test-amd-cpd-all-direct
version: 1.0.0
title: Direct shares in thirds leave nothing to share
effective: {from: 2017-07-01, to: 2018-06-30}
currency: AUD
methodology: {allocation: amd-cpd}
dimensions: {load_group: [lights, pumps, signs], asset_group: [dedicated]}
inputs:
  load_dependent_cost: 1000 $/year
  asset_value: 1 $m
  anytime_demand: {unit: kW, by: [load_group], values: [6, 3, 1]}
  coincident_demand: {unit: kW, by: [load_group], values: [6, 3, 1]}
  uses_assets: true
  is_special_load: true
  direct_share: 33.3333333333 %
expect:
  - {name: allocated_cost, at: {load_group: pumps}, value: 333.33 $/year, within: 0.01 $/year}
