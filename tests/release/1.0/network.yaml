format: 1
kind: network
extends: parent.yaml
id: release
version: 1.1.0
title: A made-up network that uses every key of format 1
about: Every figure is made up.
effective: {from: 2017-07-01, to: 2018-06-30}
currency: AUD
methodology:
  own: {method: ./method.yaml, with: {life: 8}, about: The method beside this file}
  tiering: single@1
dimensions:
  year: {from: 2018, to: 2019}
  zone: [east, west]
separately_by: [zone]
calendar:
  clock: Australia/Sydney
  holidays: AU-NSW
  extra_holidays: [2018-02-14]
  periods:
    peak:
      - {months: Feb, days: workdays, from: "16:00", to: "20:00"}
    off_peak: otherwise
calendars:
  evenings:
    clock: market
    periods:
      peak: [{from: "18:00", to: "20:00"}]
      off_peak: otherwise
inputs:
  spare: null
  published_as: per_level
  published_lrmc:
    unit: $/kVA/year
    by: [zone, level]
    values:
      east: [30, 73]
      west: {hv: 60000 $/MVA/year, lv: {formula: 2 * 73 $/kVA/year}}
    source: Nowhere
    basis: illustrative
    about: Each level's own cost
  capex:
    file: capex.xlsx
    sheet: Capex
    range: A1:D6
    unit: $m
    by: [level, year]
    columns: {level: Voltage, value: Spend}
    where: {Scenario: [central]}
  wacc: {value: 10 % p.a., basis: published}
  fee: {formula: 2 * 1 c/kVA/day, basis: derived}
  included: {by: [band], values: {low: true, high: 50 %}}
  is_existing: no
  capacity: 12 kW
  load:
    file: load.csv
    unit: kW
    by: [interval]
    timestamps: interval-ending
    clock: market
    missing: zero
    repeats: sum
    spread: true
rules:
  dropped: null
  own.share_of_life: {formula: 2 / life, replaces: true, reason: To show a replacement}
  energy: {formula: "sum(load, interval) * 0.5 h", unit: kWh, about: All of the load, source: Nowhere}
  price: {formula: daily, unit: c/kVA/day, by: [zone]}
  is_small: {formula: capacity < 10 kW, about: It is under 10 kW}
  is_large: {unless: [is_small]}
checks:
  is_priced: {formula: price > 0, severity: error, message: "it is {price}", mend: Raise it., blame: included}
  is_used: {formula: energy > 0, about: There is some load, source: Nowhere}
price_list:
  HOME:
    title: A home
    about: For anyone
    source: Nowhere
    basis: illustrative
    calendar: evenings
    with: {months: Jan-Dec}
    charges:
      service: {type: fixed, rate: 50 c/day, about: Each day, source: Nowhere, basis: illustrative}
      usage: {type: energy, rate: {peak: 20 c/kWh, off_peak: 5 c/kWh}}
expect:
  - {name: period_hours, at: {period: peak}, value: 76 h/year, about: 20 weekdays less one holiday × 4 hours}
  - {name: present_cost, at: {level: hv}, value: $2m, within: $0.01, about: 1.1 / 1.1 + 1.21 / 1.21}
  - {name: present_cost, at: {level: lv}, value: $5m, about: 2.2 / 1.1 + 3.63 / 1.21}
  - {name: upstream, at: {zone: west, connection: lv}, value: 67.3 $/kVA/year, about: 60 + 0.02 × 365}
  - {name: upstream, at: {connection: hv}, value: 0}
  - {name: price, at: {zone: east}, value: 30 c/kVA/day, about: 73 / 365 × 150 %}
  - {name: price, at: {zone: west}, set: {"included[high]": 0 %}, value: 40 c/kVA/day, about: 146 / 365}
  - {name: share_of_life, value: 25 %}
  - {name: doubled, value: 24 kW}
  - {name: energy, value: 15 kWh, about: 1 + 2 + 3 + 4 + 5}
  - {name: qualifies, value: true}
  - {name: is_large, set: {capacity: 5 kW}, value: false}
  - {fails: wacc_is_usual, set: {wacc: 20 %}}
