format: 1
kind: network
id: test-rin-trends
version: 1.0.0
title: Growth rates compound from the first of three years to the last
effective: {from: 2017-07-01, to: 2018-06-30}
currency: AUD
# Connections are off, so neither their steep growth nor the contributions matter.
methodology: {expenditure: rin}
dimensions:
  level: [st, hv, lv]
  forecast_year: {from: 2020, to: 2022}
  year: {from: 2020, to: 2023}
  augex_group: [feeders]
  repex_category: [poles]
inputs:
  system_demand: {formula: position(poe) * position(forecast_year) * 100 MW}
  base_system_demand: {unit: MW, by: [poe], values: [90, 180]}
  demand_share: {unit: "%", by: [level], values: [10, 20, 70]}
  level_demand_basis: taken
  power_factor: 1
  dlf: 1
  augex: {unit: $m, by: [forecast_year], values: [100, 90, 110.25]}
  augex_voltage: hv
  zone_substation_share: 0
  repex: {unit: $m, by: [forecast_year], values: [100, 120, 108.16]}
  repex_voltage: lv
  line_length: {unit: km, by: [level], values: [1, 1, 1]}
  connex: {unit: $m, by: [level, forecast_year], values: {st: [0, 0, 0], hv: [0, 0, 0], lv: [100, 100, 144]}}
  capital_contributions: {unit: $m, by: [forecast_year], values: [-200, 0, 0]}
  include_connections: false
  overheads: 0
expect:
  - {name: growth_capex, at: {level: hv, year: 2023}, value: 115.7625 $m, about: 110.25 × 1.05}
  - {name: growth_capex, at: {level: lv, year: 2023}, value: 2.81216 $m, about: 2.5 % × 108.16 × 1.04}
  - {name: connex_growth, value: 20 %}
  - name: growth_capex
    at: {level: lv, year: 2023}
    about: No rate leads up from nothing, so 2.5 % × 108.16 + 144
    set: &from_nothing
      {include_connections: true, "augex[2020]": 0, "repex[2020]": 0, "connex[lv, 2020]": 0}
    value: 146.704 $m
  - {fails: augex_trend_is_steady, set: *from_nothing}
  - {fails: repex_trend_is_steady, set: *from_nothing}
  - {fails: connex_trend_is_steady, set: *from_nothing}
