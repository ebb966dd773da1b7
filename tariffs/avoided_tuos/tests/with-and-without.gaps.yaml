format: 1
kind: network
version: 1.0.0
effective: {from: 2017-07-01, to: 2018-06-30}
currency: AUD
id: test-avoided-tuos-with-and-without-gaps
title: A month with no readings has no peak, and a generator may relieve two points
methodology: {avoided_tuos: with-and-without}
dimensions:
  generator: [hydro, gas, tiny]
  point: [north, south]
inputs:
  point_demand:
    {file: demand.csv, unit: MW, by: [point, interval], timestamps: interval-ending, clock: market, missing: skip}
  generator_export:
    {file: export.csv, unit: MW, by: [generator, interval], timestamps: interval-ending, clock: market, missing: skip}
  supply_share: {unit: "%", by: [generator, point], values: {hydro: [50, 50], gas: [100, 0], tiny: [100, 0]}}
  locational_price: {unit: $/MW/year, by: [point], values: [900, 300]}
expect:
  - {fails: every_peak_is_known}
  - name: avoided_tuos
    at: {generator: hydro}
    set: {billing_period: year}
    about: (13 - 12) × 900 + (11 - 9) × 300
    value: $1500
