format: 1
kind: network
id: test-transmission-locational
version: 1.0.0
title: Each way of quoting a charge, in a leap year
effective: {from: 2019-07-01, to: 2020-06-30}
currency: AUD
methodology: {transmission: locational}
dimensions:
  level: [hv, lv]
inputs:
  locational_charge: 30 $/kVA/year
  power_factor: {by: [level], values: [0.8, 0.9]}
expect:
  - {name: transmission_lrmc, value: 30 $/kVA/year}
  - {name: transmission_lrmc, value: 24 $/kVA/year, set: {locational_charge: 2 $/kVA/month}}
  - {name: transmission_lrmc, value: 36.6 $/kVA/year, set: {locational_charge: 10 c/kVA/day}}
  - {name: transmission_lrmc, value: 19.2 $/kVA/year, set: {locational_charge: 2 $/kW/month}, about: 24 × 0.8}
  - {name: transmission_lrmc, value: 20.496 $/kVA/year, set: {locational_charge: 70 $/MW/day}, about: 0.07 × 366 × 0.8}
  - {name: transmission_lrmc, value: 70.272 $/kVA/year, set: {locational_charge: 1 c/kWh}, about: 87.84 × 0.8}
  - {fails: unit-mismatch, set: {locational_charge: 1 $/kWh/day}}
