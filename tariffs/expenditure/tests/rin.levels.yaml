format: 1
kind: network
id: test-rin-levels
version: 1.0.0
title: Two levels are not enough
extends: rin.yaml
dimensions: {level: [hv, lv]}
inputs:
  demand_share: 50 %
  power_factor: 0.9
  dlf: 1.05
  line_length: {unit: km, by: [level], values: [5000, 4000]}
  connex: {unit: $m, by: [level, forecast_year], values: {hv: [15, 14], lv: [30, 36]}}
expect:
  - {fails: three_levels}
