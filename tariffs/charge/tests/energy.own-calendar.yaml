format: 1
kind: network
id: test-energy-own-calendar
version: 1.0.0
title: A period of another tariff's calendar gives no warning
extends: energy.yaml
price_list:
  U:
    calendar: {clock: market, periods: {off_peak: otherwise}}
    charges:
      flat: {type: energy, rate: 10 c/kWh}
      computed: {type: energy, rate: marked_up, period: off_peak}
expect:
  - {name: U.flat.amount, at: {month: 2018-01}, value: $150.20, about: "1,502 kWh"}
  - {name: U.computed.amount, at: {month: 2018-01}, value: $90.12, about: "1,502 kWh at 6 c"}
