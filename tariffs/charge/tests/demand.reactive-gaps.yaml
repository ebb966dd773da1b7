format: 1
kind: network
id: test-demand-reactive-gaps
version: 1.0.0
title: A half hour with no reactive reading counts its real energy alone
effective: {from: 2017-07-01, to: 2018-06-30}
currency: AUD
inputs:
  import: {formula: 2 kWh if interval_month == "2018-01" else 4 kWh}
  reactive: {formula: 'only(import * 0.75 kVAr/kW, interval_month != "2018-01")'}
price_list:
  T:
    charges:
      anytime: {type: demand, rate: $1/kVA/month}
expect:
  - {name: T.anytime.quantity, at: {month: 2018-01}, value: 4 kVA}
  - {name: T.anytime.quantity, at: {month: 2018-02}, value: 10 kVA, about: 8 kW and 6 kVAr}
