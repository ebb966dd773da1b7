format: 1
kind: network
id: example-peak-history
version: 1.0.0
title: A made-up network, with its peak probability from load history
about: >
  No such network exists: every figure is made up and every choice of method is ours. It is here to try
  `tariff windows` on.
effective: {from: 2017-07-01, to: 2018-06-30}
currency: AUD
methodology:
  lrmc: published@1
  transmission: none@1
  tiering: single@1
  peak_probability: from-history@1
  credit: volumetric@1
dimensions:
  level: [subtransmission, hv, lv]
  site: [town, suburb]
calendar:
  clock: Australia/Brisbane
  holidays: AU-QLD
  periods:
    peak:
      - {months: Dec-Feb, days: weekdays, from: "13:00", to: "20:00"}
    off_peak: otherwise
inputs:
  site_demand: {file: made-up-load.csv.gz, unit: MW, by: [site, interval], clock: market, basis: illustrative}
  published_as: {value: per_level, basis: illustrative}
  published_lrmc: {unit: $/kVA/year, by: [level], values: [20, 40, 90], basis: illustrative}
  dlf: {value: 1, basis: illustrative}
  power_factor: {value: 0.96, basis: illustrative}
expect:
  - name: peak_probability
    at: {period: peak}
    about: 28 of the 60 events, counted in the data file by a plain loop
    value: 46.6667 %
    within: 0.0001 %
  - name: credit_rate
    at: {connection: lv, period: peak}
    about: 80 % × (20 + 40) / 0.96 × 28 / 60, over 64 weekdays of 7 hours
    value: 5.2083 c/kWh
    within: 0.0001 c/kWh
