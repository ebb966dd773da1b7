format: 1
kind: network
id: ausgrid-tariffs
version: 1.0.0
title: Ausgrid, low voltage capacity tariff
effective: {from: 2017-07-01, to: 2018-06-30}
currency: AUD
about: >
  The rates, the windows and the rule for capacity are Ausgrid's. The choice of charge types is ours, and so is taking
  the public holidays of New South Wales as the days that are not workdays.
calendar:
  clock: Australia/Sydney
  holidays: AU-NSW
  periods:
    peak:
      - {days: workdays, from: "14:00", to: "20:00"}
    shoulder:
      - {days: workdays, from: "07:00", to: "14:00"}
      - {days: workdays, from: "20:00", to: "22:00"}
    off_peak: otherwise
price_list:
  EA305:
    title: Low voltage time of use with capacity
    source: Ausgrid, tariff EA305, 2017-18
    basis: published
    charges:
      service: {type: fixed, rate: 1905.8449 c/day}
      energy: {type: energy, rate: {peak: 4.9482 c/kWh, shoulder: 2.2725 c/kWh, off_peak: 1.2625 c/kWh}}
      capacity: {type: demand, rate: 35.7417 c/kVA/day, period: peak, rolling_months: 12}
expect:
  - {name: EA305.service.amount, at: {month: 2018-02}, value: $533.636572, about: 28 days at $19.058449}
