format: 1
kind: network
version: 1.0.0
effective: {from: 2017-07-01, to: 2018-06-30}
currency: AUD
id: test-peak-probability-from-history
title: The share of each site's highest half hours in each period sets the credit
about: >
  The second year starts at 15:00 on 15 January 2016. With two events a year, town's are in January in the first year,
  and one in January (the earlier of a tie) and one in June in the second. Farm's are both in June, then one of each.
methodology: {peak_probability: from-history, tiering: single, credit: volumetric}
dimensions:
  level: [hv, lv]
  site: [town, farm]
calendar:
  clock: market
  periods:
    peak: [{months: Jan, from: "12:00", to: "22:00"}]
    late: [{months: Jun, from: "18:30", to: "20:00"}]
    off_peak: otherwise
inputs:
  site_demand:
    {file: load.csv, unit: MW, by: [site, interval], timestamps: interval-starting, clock: market, missing: skip}
  event_count: 2
  lrmc: 62 $/kVA/year
  transmission_lrmc: 0
  dlf: 1
  power_factor: 1
  benefit_share: 100 %
expect:
  - {name: peak_probability, at: {period: peak}, value: 50 %}
  - {name: peak_probability, at: {period: late}, value: 37.5 %}
  - {name: peak_probability, at: {period: off_peak}, value: 12.5 %}
  - {name: peak_probability, at: {period: late}, set: {event_count: 1}, value: 25 %}
  - {name: credit_rate, at: {connection: lv, period: peak}, value: 10 c/kWh, about: 62 × 50 % / 310 h}
  - {fails: years_are_whole}
