format: 1
kind: network
id: test-rin-given-trends
version: 1.0.0
title: Steep growth gives no warning when the rates are stated
extends: rin.trends.yaml
inputs:
  augex: {unit: $m, by: [forecast_year], values: [100, 90, 200]}
  repex: {unit: $m, by: [forecast_year], values: [100, 120, 200]}
  include_connections: true
  augex_growth: 20 %
  repex_growth: 30 %
  connex_growth: 50 %
expect:
  - {name: growth_capex, at: {level: hv, year: 2023}, value: 240 $m}
  - {name: growth_capex, at: {level: lv, year: 2023}, value: 222.5 $m, about: 2.5 % × 200 × 1.3 + 144 × 1.5}
