format: 1
kind: network
id: ergon-east
version: 1.0.0
title: Ergon Energy's East zone, local network credit, 2016-17
about: >
  The first of two pricing years, there to be compared with the second. Every figure in this year is illustrative and
  none is Ergon's own. Ergon offers no such credit: every choice of method, and the peak window, is ours.
effective: {from: 2016-07-01, to: 2017-06-30}
currency: AUD
methodology:
  lrmc: published@1
  transmission: locational@1
  tiering: single@1
  credit: volumetric@1
dimensions:
  level: [subtransmission, hv, lv]
calendar:
  clock: Australia/Brisbane
  periods:
    peak:
      - {months: Dec-Feb, days: weekdays, from: "12:00", to: "19:00"}
    off_peak: otherwise
inputs:
  published_as: {value: cumulative, basis: illustrative}
  published_lrmc:
    unit: $/kVA/year
    by: [level]
    values: {subtransmission: 30, hv: 200, lv: 250}
    basis: illustrative
  dlf:
    by: [level]
    values: {subtransmission: 1.011, hv: 1.03, lv: 1.08}
    basis: illustrative
  power_factor: {value: 0.9, basis: illustrative}
  locational_charge: {value: 1.50 $/kW/month, basis: illustrative}
  peak_probability: {unit: "%", by: [period], values: {peak: 90, off_peak: 10}, basis: illustrative}
expect:
  - {name: period_hours, at: {period: peak}, value: 448 h/year, about: 64 summer weekdays of 7 hours}
  - name: credit_rate
    at: {connection: lv, period: peak}
    about: 80 % × 1.08 × ((30 / 1.011 + 170 / 1.03) / 0.9 + 1.50 × 12) × 90 % / 448 h
    value: 40.678 c/kWh
    within: 0.001 c/kWh
