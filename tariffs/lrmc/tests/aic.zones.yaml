format: 1
kind: network
id: test-aic-zones
version: 1.0.0
title: Zones are worked separately, with the default life and phasing
effective: {from: 2019-07-01, to: 2020-06-30}
currency: AUD
methodology: {lrmc: aic}
dimensions: {level: [lv], year: [2019-20, 2020-21], zone: [east, west]}
separately_by: [zone]
inputs:
  aic_basis: cumulative
  wacc: 5 % p.a.
  opex_share: 2 %
  growth_capex: {unit: $m, by: [zone, year], values: {east: [1, 3], west: [5, 10]}}
  base_peak_demand: {unit: MVA, by: [zone], values: [100, 20]}
  peak_demand: {unit: MVA, by: [zone, year], values: {east: [101, 104], west: [22, 26]}}
expect:
  - name: lrmc
    at: {zone: east}
    about: 1000 × (0.05 / (1 - 1.05^-40) + 0.02)
    value: 78.278161 $/kVA/year
    within: 0.000001 $/kVA/year
  - name: lrmc
    at: {zone: west}
    about: 2500 × (0.05 / (1 - 1.05^-40) + 0.02)
    value: 195.695403 $/kVA/year
    within: 0.000001 $/kVA/year
