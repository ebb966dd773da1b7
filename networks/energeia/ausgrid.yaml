format: 1
kind: network
id: energeia-ausgrid
version: 1.0.0
title: Ausgrid with Energeia's settings, through to credit rates
about: >
  The settings are Ausgrid's column of Energeia's table 2, and the loss factors are AEMO's for a later year. The paper
  prints no input data, so the amounts are those of energeia/defaults, and no result is Ausgrid's own. Spreading each
  level's cost over the demand that it carries is our choice, as are the peak and the whole of the credit.
extends: defaults.yaml
methodology:
  transmission: locational-and-non-locational@1
  tiering: single@1
  credit: volumetric@1
calendar:
  clock: Australia/Sydney
  holidays: AU-NSW
  periods:
    peak:
      - {months: Dec-Feb, days: workdays, from: "14:00", to: "20:00"}
    off_peak: otherwise
inputs:
  demand_poe: {value: poe10, basis: published, source: &table_2 "Energeia, LRMC Methodology Paper, table 2"}
  horizon: {value: 15 years, basis: published, source: *table_2}
  include_connections: {value: true, basis: published, source: *table_2}
  include_contributions: {value: false, basis: published, source: *table_2}
  repex_growth_share: {value: 2.5 %, basis: published, source: *table_2}
  opex_share:
    {unit: "%", by: [level], values: {subtransmission: 1.5, hv: 2.0, lv: 2.5}, basis: published, source: *table_2}
  dlf:
    by: [level]
    values: {subtransmission: 1.0059, hv: 1.0155, lv: 1.0479}
    source: AEMO, distribution loss factors 2017-18, Ausgrid
    basis: published
  locational_charge: {value: 1.50 $/kW/month, basis: illustrative}
  non_locational_charge: {value: 0.40 c/kWh, basis: illustrative}
  peak_probability: {unit: "%", by: [period], values: {peak: 90, off_peak: 10}, basis: illustrative}
expect:
  - name: level_base_peak_demand
    at: {level: lv}
    about: 4,000 × 80 % / 1.0479 / 0.95
    value: 3214.45 MVA
    within: 0.01 MVA
