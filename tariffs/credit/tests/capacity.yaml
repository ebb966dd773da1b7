format: 1
kind: network
id: test-credit-capacity
version: 1.0.0
title: Capacity is paid in the months of the peak
effective: {from: 2019-07-01, to: 2020-06-30}
currency: AUD
methodology: {tiering: single, credit: capacity, transmission: none}
dimensions:
  level: [hv, lv]
calendar:
  clock: market
  periods:
    peak: [{months: Jan-Feb, days: weekdays, from: 4pm, to: 8pm}]
    off_peak: otherwise
inputs:
  lrmc: {unit: $/kVA/year, by: [level], values: [135, 80]}
  dlf: 1
  power_factor: 0.9
expect:
  - {name: capacity_days, value: 60 day/year, about: January and a leap February}
  - {name: capacity_rate, at: {connection: lv}, value: 2 $/kW/day, about: 80 % × 135 / 0.9 / 60}
  - {name: capacity_rate, at: {connection: lv}, value: 3 $/kW/day, set: {capacity_days: 40 days}, about: 120 / 40}
