format: 1
kind: network
id: energeia-essential
version: 1.0.0
title: Essential Energy with Energeia's settings
about: >
  The settings are Essential Energy's column of Energeia's table 2, and the loss factors are AEMO's for a later year.
  The paper prints no input data, so the amounts are those of energeia/defaults, and no result is Essential Energy's
  own. Spreading each level's cost over the demand that it carries is our choice.
extends: defaults.yaml
inputs:
  demand_poe: {value: poe50, basis: published, source: &table_2 "Energeia, LRMC Methodology Paper, table 2"}
  horizon: {value: 10 years, basis: published, source: *table_2}
  include_connections: {value: false, basis: published, source: *table_2}
  include_contributions: {value: false, basis: published, source: *table_2}
  repex_growth_share: {value: 2.0 %, basis: published, source: *table_2}
  opex_share: {value: 0 %, basis: published, source: *table_2}
  dlf:
    by: [level]
    values: {subtransmission: 1.0101, hv: 1.035, lv: 1.0795}
    source: AEMO, distribution loss factors 2017-18, Essential
    basis: published
expect:
  - name: level_base_peak_demand
    at: {level: lv}
    about: 3,700 × 80 % / 1.0795 / 0.95
    value: 2886.33 MVA
    within: 0.01 MVA
