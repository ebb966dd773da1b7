format: 1
kind: network
id: test-transmission-none
version: 1.0.0
title: No transmission value
effective: {from: 2017-07-01, to: 2018-06-30}
currency: AUD
methodology: {transmission: none}
expect:
  - {name: transmission_lrmc, value: 0 $/kVA/year}
