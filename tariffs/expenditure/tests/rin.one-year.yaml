format: 1
kind: network
id: test-rin-one-year
version: 1.0.0
title: One forecast year is projected flat
extends: rin.trends.yaml
dimensions: {forecast_year: [2020]}
inputs:
  augex: 100 $m
  repex: 80 $m
  connex: {unit: $m, by: [level], values: [0, 0, 30]}
  capital_contributions: null
  include_connections: true
expect:
  - {name: growth_capex, at: {level: hv}, value: 100 $m}
  - {name: growth_capex, at: {level: lv}, value: 32 $m, about: 2.5 % × 80 + 30}
  - {fails: contributions_have_connections, set: {include_contributions: true}}
