format: 1
kind: network
id: test-amd-cpd-empty-zone
version: 1.0.0
title: A zone with no assets and no demand bears nothing
effective: {from: 2017-07-01, to: 2018-06-30}
currency: NZD
methodology: {allocation: amd-cpd}
dimensions: {zone: [town, empty], load_group: [general], asset_group: [lv]}
inputs:
  load_dependent_cost: 1000 $/year
  asset_value: {unit: $m, by: [zone], values: [3, 0]}
  anytime_demand: {unit: kW, by: [zone], values: [600, 0]}
  coincident_demand: {unit: kW, by: [zone], values: [500, 0]}
  uses_assets: true
expect:
  - {name: allocated_cost, at: {zone: town}, value: 1000 $/year}
  - {name: allocated_cost, at: {zone: empty}, value: 0}
