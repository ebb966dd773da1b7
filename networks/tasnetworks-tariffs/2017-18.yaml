format: 1
kind: network
id: tasnetworks-tariffs
version: 1.0.0
title: TasNetworks, residential demand tariff
effective: {from: 2017-07-01, to: 2018-06-30}
currency: AUD
about: The rates and the peak window are TasNetworks'. The choice of charge types is ours.
calendar:
  clock: market
  periods:
    peak:
      - {days: weekdays, from: "07:00", to: "10:00"}
      - {days: weekdays, from: "16:00", to: "21:00"}
    off_peak: otherwise
price_list:
  TAS87:
    title: Residential time-of-use demand
    source: TasNetworks, price guide 2017-18
    basis: published
    charges:
      service: {type: fixed, rate: 54.538 c/day}
      demand: {type: demand, rate: {peak: 36.228 c/kW/day, off_peak: 12.064 c/kW/day}}
expect:
  - {name: TAS87.service.amount, at: {month: 2017-07}, value: $16.90678, about: 31 days at 54.538 c}
