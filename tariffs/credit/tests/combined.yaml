format: 1
kind: network
id: test-credit-combined
version: 1.0.0
title: A credit split between capacity and volume
effective: {from: 2017-07-01, to: 2018-06-30}
currency: AUD
methodology: {tiering: single, credit: combined}
dimensions:
  level: [subtransmission, hv, lv]
  period: [peak, shoulder, off_peak]
inputs:
  lrmc: {unit: $/kVA/year, by: [level], values: [19, 36, 80]}
  transmission_lrmc: 38 $/kVA/year
  dlf: {by: [level], values: [1.01, 1.05, 1.1]}
  power_factor: {by: [level], values: [0.95, 0.9, 0.8]}
  period_hours: {unit: h/year, by: [period], values: [400, 0, 8360]}
  peak_probability: {unit: "%", by: [period], values: [95, 0, 5]}
  capacity_share: 25 %
  capacity_days: 80 day/year
expect:   # At subtransmission the value is 80 % × 38 × 1.01 / 0.95 = 32.32 $/kW/year.
  - {name: credit_rate, at: {connection: subtransmission, period: peak}, value: 5.757 c/kWh, about: × 75 % × 95 % / 400}
  - {name: capacity_rate, at: {connection: subtransmission}, value: 0.101 $/kW/day, about: × 25 % / 80}
