format: 1
kind: network
id: ausgrid-tariffs
version: 1.0.0
title: Ausgrid, residential time-of-use tariff
effective: {from: 2026-07-01, to: 2027-06-30}
currency: AUD
about: >
  The rates and the peak window come from a third party's transcription of Ausgrid's price list, so check them against
  Ausgrid's own before billing. The choice of charge types is ours.
calendar:
  clock: Australia/Sydney
  periods:
    peak:
      - {months: "Nov-Mar, Jun-Aug", from: "15:00", to: "21:00"}
    off_peak: otherwise
price_list:
  EA025:
    title: Residential time of use
    source: Ausgrid, tariff EA025, 2026-27, from a third party's transcription
    basis: published
    charges:
      service: {type: fixed, rate: 63.233 c/day}
      energy: {type: energy, rate: {peak: 32.5164 c/kWh, off_peak: 5.357 c/kWh}}
expect:
  - {name: EA025.service.amount, at: {month: 2026-07}, value: $19.60223, about: 31 days at 63.233 c}
  - {name: EA025.energy.applies, at: {period: peak, month: 2026-09}, value: false, about: September has no peak}
