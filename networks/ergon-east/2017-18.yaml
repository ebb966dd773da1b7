format: 1
kind: network
id: ergon-east
version: 2.0.0
title: Ergon Energy's East zone, local network credit, 2017-18
about: >
  The second of two pricing years. The LRMCs, the loss factors and the peak window are Ergon's. Ergon offers no such
  credit: every choice of method is ours, including the move to credit non-locational transmission charges too.
effective: {from: 2017-07-01, to: 2018-06-30}
currency: AUD
methodology:
  lrmc: published@1
  transmission: locational-and-non-locational@1
  tiering: single@1
  credit: volumetric@1
dimensions:
  level: [subtransmission, hv, lv]
calendar:   # Ergon's business peak
  clock: Australia/Brisbane
  periods:
    peak:
      - {months: Dec-Feb, days: weekdays, from: "10:00", to: "20:00"}
    off_peak: otherwise
inputs:
  published_as: {value: cumulative, basis: published, source: "Ergon Energy, pricing proposal 2017-18, p28"}
  published_lrmc:
    about: The total for a customer at each level. High voltage is Ergon's HV line, and low voltage is per kW.
    unit: $/kVA/year
    by: [level]
    values:
      subtransmission: 33
      hv: 217
      lv: {formula: 300 $/kW/year * power_factor}
    source: Ergon Energy, pricing proposal 2017-18, p28
    basis: published
  dlf:
    by: [level]
    values: {subtransmission: 1.011, hv: 1.03, lv: 1.096}
    source: AEMO, distribution loss factors 2017-18, Ergon East
    basis: published
  power_factor: {value: 0.9, basis: illustrative}
  locational_charge: {value: 18 $/kW/year, basis: illustrative}
  non_locational_charge: {value: 0.40 c/kWh, basis: illustrative}
  peak_probability: {unit: "%", by: [period], values: {peak: 90, off_peak: 10}, basis: illustrative}
expect:
  - {name: period_hours, at: {period: peak}, value: 640 h/year, about: 64 summer weekdays of 10 hours}
  - name: credit_rate
    at: {connection: lv, period: peak}
    about: 80 % × 1.096 × ((33 / 1.011 + 184 / 1.03) / 0.9 + 18 + 0.004 × 8,760) × 90 % / 640 h
    value: 35.485 c/kWh
    within: 0.001 c/kWh
