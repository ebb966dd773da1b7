format: 1
kind: network
id: test-transmission-all-charges
version: 1.0.0
title: Three charges
effective: {from: 2017-07-01, to: 2018-06-30}
currency: AUD
methodology: {transmission: all-charges}
inputs:
  locational_charge: 30 $/kVA/year
  non_locational_charge: 1 $/kVA/month
  common_service_charge: 5 $/kVA/year
expect:
  - {name: transmission_lrmc, value: 47 $/kVA/year}
