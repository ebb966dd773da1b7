format: 1
kind: network
id: test
version: 1.0.0
title: The whole network's costs cannot be given zone by zone
effective: {from: 2017-07-01, to: 2018-06-30}
currency: NZD
methodology: {allocation: amd-cpd}
dimensions: {zone: [urban, rural], load_group: [general], asset_group: [lv]}
separately_by: [zone]
inputs:
  load_dependent_cost: {unit: $/year, by: [zone], values: [700, 300]}
  load_independent_cost: {unit: $/year, by: [zone], values: [70, 30]}
  connection_count: {by: [zone], values: [5, 5]}
  asset_value: {unit: $m, by: [zone], values: [3, 2]}
  anytime_demand: {unit: kW, by: [zone], values: [600, 400]}
  coincident_demand: {unit: kW, by: [zone], values: [500, 300]}
  uses_assets: true
expect:
  - {fails: allocation_adds_back}
  - {fails: spread_adds_back}
