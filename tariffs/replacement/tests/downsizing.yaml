format: 1
kind: network
id: test-downsizing
version: 1.0.0
title: A smaller transformer at one level and no change at the other
effective: {from: 2019-07-01, to: 2020-06-30}
currency: AUD
# At 25 % the discount factors are 0.8, 0.64 and 0.512.
methodology: {replacement: downsizing}
dimensions: {level: [hv, lv], year: {from: 2020, to: 2022}}
inputs:
  wacc: 25 %
  like_for_like_cost: {unit: $'000, by: [level, year], values: {hv: [0, 900, 400], lv: [50, 50, 50]}}
  downsized_cost: {unit: $'000, by: [level, year], values: {hv: [0, 700, 350], lv: [50, 50, 50]}}
  demand_fall: {unit: MVA, by: [level, year], values: {hv: [1, 2, 3], lv: [0, 0, 0]}}
expect:
  - name: downsizing_lrmc
    at: {level: hv}
    about: (0.64 × 200000 + 0.512 × 50000) / (0.8 × 1000 + 0.64 × 2000 + 0.512 × 3000)
    value: 42.477876 $/kVA/year
    within: 0.000001 $/kVA/year
  - name: downsizing_lrmc
    at: {level: hv}
    set: {horizon: 2 years}
    about: 0.64 × 200000 / (0.8 × 1000 + 0.64 × 2000)
    value: 61.538462 $/kVA/year
    within: 0.000001 $/kVA/year
  - {name: downsizing_lrmc, at: {level: lv}, value: 0 $/kVA/year}
  - {fails: demand_falls, set: {"downsized_cost[lv, 2020]": 40000 $}}
  - {fails: downsizing_saves, set: {"downsized_cost[hv, 2021]": 2000000 $}}
  - {fails: wacc_is_plausible}
