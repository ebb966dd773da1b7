format: 1
kind: network
id: test-eligibility-everyone
version: 1.0.0
title: Nobody is excluded
effective: {from: 2017-07-01, to: 2018-06-30}
currency: AUD
methodology: {eligibility: everyone}
expect:
  - {name: eligible, value: true}
