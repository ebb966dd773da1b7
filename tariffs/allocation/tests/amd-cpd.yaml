format: 1
kind: network
id: test
version: 1.0.0
title: Two zones, dedicated equipment and street lights
effective: {from: 2017-07-01, to: 2018-06-30}
currency: NZD
methodology: {allocation: amd-cpd}
dimensions:
  zone: [urban, rural]
  load_group: [general, major, lights]
  asset_group: [lv, hv, dedicated]
inputs:
  load_dependent_cost: 1000000 $/year
  load_independent_cost: 50000 $/year
  consumer_specific_cost: {unit: $/year, by: [zone, load_group], values: {urban: [0, 7000, 0], rural: [0, 0, 0]}}
  connection_count: {by: [zone, load_group], values: {urban: [700, 20, 80], rural: [190, 5, 5]}}
  asset_value: {unit: $m, by: [zone, asset_group], values: {urban: [60, 40, 20], rural: [30, 50, 0]}}
  anytime_demand: {unit: MVA, by: [zone, load_group], values: {urban: [60, 40, 5], rural: [80, 20, 1]}}
  coincident_demand: {unit: MVA, by: [zone, load_group], values: {urban: [45, 15, 4], rural: [45, 5, 1]}}
  anytime_weight: 40 %
  is_special_load: {by: [load_group], values: [false, false, true]}
  uses_assets:
    by: [load_group, asset_group]
    values: {general: [true, true, false], major: [false, true, true], lights: [true, true, false]}
  direct_share:
    unit: "%"
    by: [load_group, asset_group]
    values: {general: [0, 0, 0], major: [0, 0, 100], lights: [10, 5, 0]}
expect:
  - {name: asset_group_cost, at: {zone: rural, asset_group: hv}, value: 250000 $/year, about: 50 of 200}
  - {name: allocation.weight, at: {zone: urban, load_group: general}, value: 69 %, about: 40 % × 60 % + 60 % × 75 %}
  - {name: allocated_cost, at: {zone: urban, load_group: general, asset_group: lv}, value: 270000 $/year}
  - {name: allocated_cost, at: {zone: urban, load_group: general, asset_group: hv}, value: 131100 $/year}
  - {name: allocated_cost, at: {zone: rural, load_group: general, asset_group: hv}, value: 204250 $/year}
  - {name: allocated_cost, at: {zone: urban, load_group: lights, asset_group: hv}, value: 10000 $/year}
  - {name: allocated_cost, at: {load_group: major, asset_group: lv}, value: 0 $/year}
  - name: target_revenue
    at: {zone: urban, load_group: major}
    about: 7,000 + 20 × 50 + 31 % × 190,000 + 100,000
    value: 166900 $/year
  - {fails: assets_have_value, set: {asset_value: 0 $}}
  - {fails: cost_has_a_user, set: {"uses_assets[general,lv]": "false"}}
  - {fails: allocation_adds_back, set: {"uses_assets[general,lv]": "false"}}
  - {fails: both_demands_are_there, set: {coincident_demand: 0 kVA}}
  - {fails: connections_are_counted, set: {connection_count: 0}}
  - {fails: direct_shares_fit, set: {"direct_share[general,lv]": 95 %}}
  - {fails: direct_share_is_for_a_user, set: {"direct_share[major,lv]": 5 %}}
  - {fails: load_bears_a_cost, set: {direct_share: 0 %}}
  - {fails: coincident_is_within_anytime, set: {"coincident_demand[urban,major]": 41 MVA}}
