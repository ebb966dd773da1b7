format: 1
kind: network
id: test-by-category
version: 1.0.0
title: Whole, part and no shares, with a contribution
effective: {from: 2019-07-01, to: 2020-06-30}
currency: AUD
methodology: {expenditure: by-category}
dimensions: {level: [hv, lv], year: [2020, 2021], category: [augex, repex, fleet, contributions]}
inputs:
  included_share: {by: [category], values: {augex: true, repex: 2.5 %, fleet: false, contributions: 100 %}}
  expenditure:
    unit: $m
    by: [category, level, year]
    values:
      augex: {hv: [9, 19], lv: [3, 5]}
      repex: {hv: [40, 80], lv: [20, 60]}
      fleet: {hv: [7, 7], lv: [3, 3]}
      contributions: {hv: [-1, -2], lv: [-0.5, -0.25]}
expect:
  - name: growth_capex
    at: {level: hv, year: 2021}
    about: 19 + 0.025 × 80 - 2
    value: 19 $m
  - name: growth_capex
    at: {level: lv, year: 2020}
    set: {"included_share[fleet]": true}
    about: 3 + 0.025 × 20 + 3 - 0.5
    value: 6 $m
  - {fails: out-of-range, set: {"included_share[repex]": 120 %}}
