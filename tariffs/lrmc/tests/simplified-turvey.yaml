format: 1
kind: network
id: test-simplified-turvey
version: 1.0.0
title: A plan brought forward and put back
effective: {from: 2019-07-01, to: 2020-06-30}
currency: AUD
# At 25 % the discount factors are 0.8, 0.64 and 0.512, which add to 1.952.
methodology: {lrmc: simplified-turvey}
dimensions: {level: [hv, lv], year: {from: 2020, to: 2022}}
inputs:
  wacc: 25 %
  growth_capex: {unit: $'000, by: [level, year], values: {hv: [100, 300, 200], lv: [50, 70, 20]}}
  base_peak_demand: {unit: kVA, by: [level], values: [5000, 4000]}
  peak_demand: {unit: kVA, by: [level, year], values: {hv: [5100, 5400, 5600], lv: [4050, 4150, 4450]}}
expect:
  - name: lrmc
    at: {level: hv}
    about: (0.8 × 100000 + 0.64 × 300000 + 0.512 × 200000) × 0.25 / (600 / 3 × 1.952)
    value: 239.754098 $/kVA/year
    within: 0.000001 $/kVA/year
  - name: lrmc
    at: {level: lv}
    set: {shift: -2 years}
    about: (0.8 × 50000 + 0.64 × 70000 + 0.512 × 20000) × (0.64 - 1) / (-2 × 450 / 3 × 1.952)
    value: 58.42623 $/kVA/year
    within: 0.000001 $/kVA/year
  - name: total_lrmc
    at: {level: lv}
    set: {horizon: 2 years}
    about: (0.8 × 100000 + 0.64 × 300000) × 0.25 / (200 × 1.44) + (0.8 × 50000 + 0.64 × 70000) × 0.25 / (75 × 1.44)
    value: 432.407407 $/kVA/year
    within: 0.000001 $/kVA/year
  - {fails: demand_grows, set: {"peak_demand[lv, 2022]": 4000 kVA}}
  - {fails: plan_moves, set: {shift: 0 years}}
  - {fails: timing_has_a_cost, set: {wacc: 0 %}}
  - {fails: wacc_is_plausible}
