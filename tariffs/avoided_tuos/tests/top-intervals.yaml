format: 1
kind: network
version: 1.0.0
effective: {from: 2017-07-01, to: 2018-06-30}
currency: AUD
id: test-avoided-tuos-top-intervals
title: Two generators share one point, and one of them also relieves another
about: >
  At north, hydro injects 2, 0, 1 and 4 MW and gas 1, 0, 2 and 2, so deemed demand is 13, 12, 12 and 14. The top three
  are the first, the second (the earlier of a tie) and the fourth, which save 2, 0 and 3 MW over a capability of 11.
  Hydro's parts are 4/3, 0 and 2, and gas's are 2/3, 0 and 1. At south, hydro injects 2, 0, 1 and 4, so deemed demand
  is 7, 9, 5 and 10, and it saves 1, 0 and 4 over a capability of 6. The fifth half hour is skipped at north,
  and the last for gas.
methodology: {avoided_tuos: top-intervals}
dimensions:
  generator: [hydro, gas, tiny]
  point: [north, south]
inputs:
  point_demand:
    {file: demand.csv, unit: MW, by: [point, interval], timestamps: interval-ending, clock: market, missing: skip}
  generator_export:
    {file: export.csv, unit: MW, by: [generator, interval], timestamps: interval-ending, clock: market, missing: skip}
  generator_dlf: {by: [generator], values: [1.25, 1, 1]}
  supply_share: {unit: "%", by: [generator, point], values: {hydro: [50, 50], gas: [100, 0], tiny: [100, 0]}}
  eligible: {by: [generator], values: [true, true, false]}
  eligible_days: {unit: day, by: [generator], values: [365, 100, 365]}
  contract_capability: {unit: MW, by: [point], values: [11, 6]}
  locational_price: {unit: $/MW/day, by: [point], values: [90, 30]}
  power_factor: 0.8
  top_count: 3
expect:
  - {name: avoided_tuos, at: {generator: hydro}, value: $54750, about: (10/9 × 90 + 5/3 × 30) × 365}
  - {name: avoided_tuos, at: {generator: gas}, value: $5000, about: 5/9 × 90 × 100}
  - {name: avoided_tuos, at: {generator: tiny}, value: 0}
  - name: mean_saving
    at: {generator: hydro, point: south}
    set: {skip_everywhere: false}
    about: South keeps its fifth half hour, so its top three save 0, 4 and 2
    value: 2 MW
  - {name: is_metered, at: {interval: "2017-07-03 10:30"}, value: false}
  - {name: is_metered, at: {point: north, interval: "2017-07-03 09:30"}, set: {skip_everywhere: false}, value: false}
  - {name: is_metered, at: {point: north, interval: "2017-07-03 10:30"}, set: {skip_everywhere: false}, value: false}
  - {name: is_metered, at: {point: south, interval: "2017-07-03 10:30"}, set: {skip_everywhere: false}, value: true}
  - {name: injection, at: {generator: tiny, interval: "2017-07-03 10:00"}, set: {eligible: true}, value: 0}
  - {name: avoided_tuos, at: {generator: gas}, set: {locational_price: 7.2 c/kVA/day}, value: $5000}
  - {name: avoided_tuos, at: {generator: gas}, set: {locational_price: 32.85 $/kW/year}, value: $5000}
  - {name: avoided_tuos, at: {generator: gas}, set: {locational_price: 2.19 $/kVA/month}, value: $5000}
  - name: avoided_tuos
    at: {generator: gas}
    set: {locational_price: 8.1 c/kVA/day, transmission_power_factor: 0.9}
    value: $5000
  - {name: avoided_tuos, at: {generator: gas}, set: {eligible_days: 200 day/year}, value: $10000}
  - {name: avoided_tuos, at: {generator: gas}, set: {"contract_capability[north]": 14 MW}, value: 0}
  - {name: avoided_tuos, at: {generator: gas}, set: {"contract_capability[north]": 0}, value: $9000, about: All of 1 MW}
  - {fails: shares_make_a_whole, set: {"supply_share[gas,south]": 10 %}}
  - {fails: days_fit_the_year, set: {eligible_days: 366 day}}
  - {fails: enough_half_hours, set: {top_count: 6}}
  - {fails: exports_are_not_negative}
