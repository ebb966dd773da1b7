format: 1
kind: network
id: test-lraic
version: 1.0.0
title: Orion's figures from PAWG's annex 4, and a second level
effective: {from: 2019-07-01, to: 2020-06-30}
currency: AUD
methodology: {lrmc: lraic}
dimensions: {level: [orion, downstream]}
inputs:
  replacement_cost: {unit: $m, by: [level], values: [822, 300]}
  maximum_load: {unit: MVA, by: [level], values: [550, 400]}
  load_dependent_share: {unit: "%", by: [level], values: [46, 20]}
  wacc: 8 %
  asset_life: 50 years
  opex_share: 2.1 %
expect:
  - name: unit_cost
    at: {level: orion}
    about: 822000 × 0.46 / 550
    value: 687.490909 $/kVA
    within: 0.000001 $/kVA
  - {name: lrmc, at: {level: orion}, value: 70.63 $/kVA/year, within: 0.01 $/kVA/year, about: The inputs as stated}
  - name: lrmc
    at: {level: orion}
    set: {tax_rate: 33 %}
    about: The paper's figure
    value: 96 $/kVA/year
    within: 1 $/kVA/year
  - name: total_lrmc
    at: {level: downstream}
    set: {tax_rate: 20 %}
    about: (822000 × 0.46 / 550 + 150) × (0.1 / (1 - 1.1^-50) + 0.021)
    value: 102.05595 $/kVA/year
    within: 0.000001 $/kVA/year
  - {fails: out-of-range, set: {"maximum_load[orion]": 0 MVA}}
