format: 1
kind: network
id: test-volumetric-untiered
version: 1.0.0
title: With no tiers, no tiering method is needed
effective: {from: 2017-07-01, to: 2018-06-30}
currency: AUD
methodology: {credit: volumetric}
dimensions:
  level: [hv, lv]
  period: [peak, off_peak]
inputs:
  lrmc: {unit: $/kVA/year, by: [level], values: [40, 80]}
  transmission_lrmc: 10 $/kVA/year
  dlf: 1
  power_factor: 1
  period_hours: {unit: h/year, by: [period], values: [400, 8360]}
  peak_probability: {unit: "%", by: [period], values: [100, 0]}
expect:
  - {name: credit_rate, at: {connection: lv, period: peak}, value: 10 c/kWh, about: 80 % × (40 + 10) / 400 h}
