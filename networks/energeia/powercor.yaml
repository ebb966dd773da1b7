format: 1
kind: network
id: energeia-powercor
version: 1.0.0
title: Powercor with Energeia's settings
about: >
  The settings are Powercor's column of Energeia's table 2, and the loss factors are AEMO's for a later year. The
  paper prints no input data, so the amounts are those of energeia/defaults, and no result is Powercor's own.
  Spreading each level's cost over the demand that it carries is our choice.
extends: defaults.yaml
inputs:
  demand_poe: {value: poe10, basis: published, source: &table_2 "Energeia, LRMC Methodology Paper, table 2"}
  horizon: {value: 25 years, basis: published, source: *table_2}
  include_connections: {value: false, basis: published, source: *table_2}
  include_contributions: {value: false, basis: published, source: *table_2}
  repex_growth_share: {value: 2.0 %, basis: published, source: *table_2}
  opex_share: {value: 0 %, basis: published, source: *table_2}
  dlf:
    by: [level]
    values: {subtransmission: 1.0042, hv: 1.0347, lv: 1.0686}
    source: AEMO, distribution loss factors 2017-18, Powercor, short lines
    basis: published
expect:
  - name: level_base_peak_demand
    at: {level: lv}
    about: 4,000 × 80 % / 1.0686 / 0.95
    value: 3152.18 MVA
    within: 0.01 MVA
