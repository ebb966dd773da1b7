format: 1
kind: network
id: test-lric
version: 1.0.0
title: A 500 MW model network of assets with different lives
effective: {from: 2019-07-01, to: 2020-06-30}
currency: AUD
methodology: {lrmc: lric}
dimensions: {level: [hv, lv], model_asset: [lines, transformers]}
inputs:
  wacc: 5 %
  opex_share: 2 %
  increment: 500 MW
  power_factor: {by: [level], values: [0.95, 0.9]}
  asset_life: {unit: years, by: [model_asset], values: [50, 30]}
  model_cost: {unit: $m, by: [level, model_asset], values: {hv: [120, 60], lv: [200, 90]}}
expect:
  - name: lrmc
    at: {level: hv}
    about: (120 × (0.05 / (1 - 1.05^-50) + 0.02) + 60 × (0.05 / (1 - 1.05^-30) + 0.02)) × 1000 / (500 / 0.95)
    value: 26.744959 $/kVA/year
    within: 0.000001 $/kVA/year
  - name: total_lrmc
    at: {level: lv}
    set: {wacc: 0 %, increment: 400 MVA}
    about: (320 × (1/50 + 0.02) + 150 × (1/30 + 0.02)) × 1000 / 400
    value: 52 $/kVA/year
  - {fails: out-of-range, set: {increment: 0 MW}}
