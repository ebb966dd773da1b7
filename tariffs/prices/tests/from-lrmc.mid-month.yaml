format: 1
kind: network
id: test-from-lrmc-mid-month
version: 1.0.0
title: A year that touches thirteen months has twelve demand charges
effective: {from: 2017-07-15, to: 2018-07-14}
currency: AUD
methodology: {prices: from-lrmc}
dimensions: {level: [lv]}
calendar: {clock: market, periods: {peak: [{from: "17:00", to: "18:00"}], off_peak: otherwise}}
inputs:
  lrmc: 108 $/kVA/year
  power_factor: 0.9
  peak_probability: {unit: "%", by: [period], values: [100, 0]}
expect:
  - {name: monthly_demand_price, value: 10 $/kW/month}
