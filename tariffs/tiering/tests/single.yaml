format: 1
kind: network
id: test-tiering-single
version: 1.0.0
title: Everything is in the one tier
effective: {from: 2017-07-01, to: 2018-06-30}
currency: AUD
methodology: {tiering: single}
expect:
  - {name: level_in_tier, value: true}
  - {name: transmission_in_tier, value: true}
