format: 1
kind: network
id: test-aic
version: 1.0.0
title: The three bases, with opex phased in
effective: {from: 2019-07-01, to: 2020-06-30}
currency: AUD
# At 25 % the discount factors are 0.8, 0.64 and 0.512, and the capital recovery factor for 2 years is 25/36.
methodology: {lrmc: aic}
dimensions: {level: [hv, lv], year: {from: 2020, to: 2022}, age: [0, 1, 2]}
inputs:
  wacc: 25 %
  growth_capex: {unit: $'000, by: [level, year], values: {hv: [100, 300, 200], lv: [50, 70, 20]}}
  base_peak_demand: {unit: kVA, by: [level], values: [5000, 4000]}
  peak_demand: {unit: kVA, by: [level, year], values: {hv: [5100, 5400, 5600], lv: [4050, 4150, 4450]}}
  aic_basis: annual
  asset_life: 2 years
  opex_share: {by: [level], values: {hv: 2 %, lv: 3 %/year}}
  opex_phasing: {unit: "%", by: [age], values: [10, 60, 30]}
expect:
  - name: lrmc.new_opex
    at: {level: hv, year: 2022}
    about: 0.02 × (0.1 × 200000 + 0.6 × 300000 + 0.3 × 100000)
    value: 4600 $/year
  - name: lrmc.new_opex
    at: {level: lv, year: 2020}
    about: 0.03 × 0.1 × 50000
    value: 150 $/year
  - name: lrmc
    at: {level: hv}
    about: (25/36 × 374400 + 0.8 × 200 + 0.64 × 1800 + 0.512 × 4600) / (0.8 × 100 + 0.64 × 300 + 0.512 × 200)
    value: 704.239316 $/kVA/year
    within: 0.000001 $/kVA/year
  - name: lrmc
    at: {level: hv}
    set: {aic_basis: cumulative}
    about: (25/36 × 643200 + 0.8 × 200 + 0.64 × 2000 + 0.512 × 6600) / (0.8 × 100 + 0.64 × 400 + 0.512 × 600)
    value: 701.936982 $/kVA/year
    within: 0.000001 $/kVA/year
  - name: lrmc
    at: {level: hv}
    set: {aic_basis: outlay}
    about: (0.8 × 100200 + 0.64 × 302000 + 0.512 × 206600) / (0.8 × 100 + 0.64 × 400 + 0.512 × 600)
    value: 589.58209 $/kVA/year
    within: 0.000001 $/kVA/year
  - name: total_lrmc
    at: {level: lv}
    set: {wacc: 0 %, horizon: 1 year}
    about: 100000 × (1/2 + 0.002) / 100 + 50000 × (1/2 + 0.003) / 50
    value: 1005 $/kVA/year
  - {fails: demand_grows, set: {"base_peak_demand[lv]": 4500 kVA}}
  - {fails: phasing_adds_up, set: {"opex_phasing[1]": 50 %}}
  - {fails: horizon_covers_life, set: {aic_basis: outlay, asset_life: 4 years}}
  - {fails: years_reach_horizon, set: {horizon: 4 years}}
  - {fails: wacc_is_plausible, set: {wacc: 16 %}}
  - {fails: capex_is_a_cost, set: {"growth_capex[lv, 2020]": -100000 $}}
  - {fails: wacc_is_plausible}
