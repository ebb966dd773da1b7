format: 1
kind: network
id: test-transmission-locational-and-non-locational
version: 1.0.0
title: Two charges in different units
effective: {from: 2017-07-01, to: 2018-06-30}
currency: AUD
methodology: {transmission: locational-and-non-locational}
inputs:
  locational_charge: 10 c/kVA/day
  non_locational_charge: 0.5 c/kWh
  transmission_power_factor: 0.9
expect:
  - {name: transmission_lrmc, value: 75.92 $/kVA/year, about: 36.5 + 43.8 × 0.9}
