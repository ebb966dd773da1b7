format: 1
kind: network
id: test-rin-unprojected
version: 1.0.0
title: Steep growth gives no warning when nothing is projected
extends: rin.trends.yaml
dimensions: {year: {from: 2020, to: 2022}}
inputs:
  augex: {unit: $m, by: [forecast_year], values: [100, 90, 200]}
  repex: {unit: $m, by: [forecast_year], values: [100, 120, 200]}
  include_connections: true
expect:
  - {name: growth_capex, at: {level: lv, year: 2022}, value: 149 $m, about: 2.5 % × 200 + 144}
