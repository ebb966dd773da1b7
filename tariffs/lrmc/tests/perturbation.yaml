format: 1
kind: network
id: test-perturbation
version: 1.0.0
title: A rise at one level and a fall at the other
effective: {from: 2019-07-01, to: 2020-06-30}
currency: AUD
# At 25 % the discount factors are 0.8, 0.64 and 0.512.
methodology: {lrmc: perturbation}
dimensions: {level: [hv, lv], year: {from: 2020, to: 2022}}
inputs:
  wacc: 25 %
  base_cost: {unit: $'000, by: [level, year], values: {hv: [10, 10, 510], lv: [205, 5, 5]}}
  revised_cost: {unit: $'000, by: [level, year], values: {hv: [10, 510, 20], lv: [5, 5, 205]}}
  peak_demand: {unit: kVA, by: [level, year], values: {hv: [5000, 5100, 5200], lv: [4000, 3900, 3800]}}
  revised_peak_demand: {unit: kVA, by: [level, year], values: {hv: [5200, 5350, 5500], lv: [3900, 3800, 3700]}}
expect:
  - name: lrmc
    at: {level: hv}
    about: (0.64 × 500000 - 0.512 × 490000) / (0.8 × 200 + 0.64 × 250 + 0.512 × 300)
    value: 145.945946 $/kVA/year
    within: 0.000001 $/kVA/year
  - name: lrmc
    at: {level: lv}
    about: (0.512 - 0.8) × 200000 / (-100 × (0.8 + 0.64 + 0.512))
    value: 295.081967 $/kVA/year
    within: 0.000001 $/kVA/year
  - name: total_lrmc
    at: {level: lv}
    set: {horizon: 2 years}
    about: 0.64 × 500000 / (0.8 × 200 + 0.64 × 250) + 0.8 × 200000 / (100 × 1.44)
    value: 2111.111111 $/kVA/year
    within: 0.000001 $/kVA/year
  - {fails: demand_changes, set: {horizon: 1 year, "revised_peak_demand[hv, 2020]": 5 MVA}}
  - {fails: cost_follows_demand, set: {"revised_cost[hv, 2021]": 10000 $}}
  - {fails: wacc_is_plausible}
  - fails: demand_changes
    about: A change as small as a rounding error is none, even where some year has no demand
    set: {horizon: 1 year, "revised_peak_demand[hv, 2020]": 5000.000001 kVA, "peak_demand[hv, 2022]": 0}
