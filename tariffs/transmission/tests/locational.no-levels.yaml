format: 1
kind: network
id: test-locational-no-levels
version: 1.0.0
title: One power factor needs no levels
effective: {from: 2017-07-01, to: 2018-06-30}
currency: AUD
methodology: {transmission: locational}
inputs: {locational_charge: 10 $/kW/year, power_factor: 0.9}
expect:
  - {name: transmission_lrmc, value: 9 $/kVA/year}
