format: 1
kind: network
id: test-transmission-published-lrmc
version: 1.0.0
title: A published transmission LRMC
effective: {from: 2017-07-01, to: 2018-06-30}
currency: AUD
methodology: {transmission: published-lrmc}
inputs:
  published_transmission_lrmc: 40 $/kW/year
  transmission_power_factor: 0.95
expect:
  - {name: transmission_lrmc, value: 38 $/kVA/year}
