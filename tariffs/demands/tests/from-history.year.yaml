format: 1
kind: network
id: test-from-history-year
version: 1.0.0
title: A whole year gives no warning
effective: {from: 2017-07-01, to: 2018-06-30}
currency: NZD
methodology: {demands: from-history}
dimensions: {load_group: [homes]}
inputs:
  group_demand: {formula: position(past_interval) * 1 kW}
expect:
  - {name: anytime_demand, value: 17420.5 kW, about: "The mean of 17,321 to 17,520"}
