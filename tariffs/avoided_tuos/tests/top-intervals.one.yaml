format: 1
kind: network
id: test-avoided-tuos-top-intervals-one
version: 1.0.0
title: One generator and one point in a leap year, on the figures of TasNetworks' worked example
effective: {from: 2023-07-01, to: 2024-06-30}
currency: AUD
methodology: {eligibility: everyone, avoided_tuos: top-intervals}
inputs:
  point_demand: {formula: '7 MW if interval_month == "2023-07" else 5 MW'}
  generator_export: {formula: '4.23 MW if interval_month == "2023-07" else 0'}
  generator_dlf: 1.0579
  contract_capability: 8 MW
  locational_price: $70 per MW per day
  transmission_power_factor: 0.8
expect:
  - {name: avoided_tuos, set: {eligible_days: 365 day}, value: $76611.36, within: $0.005, about: "(4.23 / 1.0579 - 1) × 70 × 365"}
  - {name: avoided_tuos, set: {generator_dlf: 1.0575}, value: $76860, about: 3 × 70 × 366}
  - {name: avoided_tuos, set: {generator_dlf: 1.0575, contract_capability: 10 MVA}, value: $76860}
