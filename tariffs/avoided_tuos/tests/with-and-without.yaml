format: 1
kind: network
version: 1.0.0
effective: {from: 2017-07-01, to: 2018-06-30}
currency: AUD
id: test-avoided-tuos-with-and-without
title: The peak with and without each generator, by month
about: >
  Demand is 10 MW, but 14 at 18:00 on 5 January. Gas always exports 1 MW. Solar exports 6 MW at noon on 6 January and
  3 MW at noon on 6 February. Without solar, January would peak at 16 on another day, and February at 13.
methodology: {avoided_tuos: with-and-without}
dimensions:
  generator: [solar, gas]
inputs:
  point_demand: {formula: '14 MW if interval == "2018-01-05 18:00" else 10 MW'}
  solar: {formula: '6 MW if interval == "2018-01-06 12:00" else 3 MW if interval == "2018-02-06 12:00" else 0'}
  generator_export: {formula: solar if generator == "solar" else 1 MW}
  locational_price: 100 $/MW/day
  power_factor: 0.8
expect:
  - {name: avoided_tuos, at: {generator: solar}, value: $14600, about: (2 × 31 + 3 × 28) × 100}
  - {name: avoided_tuos, at: {generator: gas}, value: $36500}
  - {name: avoided_tuos, at: {generator: solar}, set: {locational_price: 8 c/kVA/day}, value: $14600}
  - {name: avoided_tuos, at: {generator: solar}, set: {locational_price: 2 $/kW/month}, value: $10000, about: 2 + 3 MW}
  - {name: avoided_tuos, at: {generator: solar}, set: {locational_price: 19.2 $/kVA/year}, value: $10000}
  - {name: avoided_tuos, at: {generator: solar}, set: {billing_period: year}, value: $73000, about: 2 × 100 × 365}
  - {name: avoided_tuos, at: {generator: solar}, set: {billing_period: year, eligible_days: 73 day}, value: $14600}
  - {name: avoided_tuos, at: {generator: gas}, set: {generator_dlf: 1.25}, value: $29200}
  - {name: avoided_tuos, set: {eligible: false}, value: 0}
  - {fails: part_year_counts_once, set: {eligible_days: 73 day}}
  - {fails: export_is_gross, set: {generator_dlf: 1.25}}
