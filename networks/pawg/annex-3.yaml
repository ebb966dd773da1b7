format: 1
kind: network
id: pawg-annex-3
version: 1.0.0
title: Prices for meter options, from PAWG annex 3
about: >
  The figures are the paper's own, for a load group that it made up. The method is the paper's; the pricing year is our
  choice, and changes nothing.
effective: {from: 2005-04-01, to: 2006-03-31}
currency: NZD
methodology:
  prices: meter-options@1
dimensions:
  period: [high, shoulder, low]
  option: [night_only, day, night, night_plus_boost, controlled, anytime]
inputs:
  period_price:
    <<: &annex {basis: published, source: "PAWG, Model Approaches to Distribution Pricing, annex 3"}
    unit: $/MWh
    by: [period]
    values: [100, 75, 15]
  group_energy: {<<: *annex, unit: MWh, by: [period], values: [10000, 20000, 70000]}
  hours_per_day: {<<: *annex, unit: h/day, by: [period], values: [2, 4, 18]}
  option_energy: {<<: *annex, unit: MWh, by: [option], values: [5000, 7000, 4000, 4000, 10000, 70000]}
  option_stage: {<<: *annex, by: [option], values: [exclusive, exclusive, exclusive, restricted, restricted, remainder]}
  blend_share: {<<: *annex, unit: "%", by: [option], values: [0, 0, 0, 0, 40, 60]}
  option_hours:
    <<: *annex
    unit: h/day
    by: [option, period]
    values:
      night_only: [0, 0, 8]
      day: [2, 4, 10]
      night: [0, 0, 8]
      night_plus_boost: [0, 2, 10]
      controlled: [0, 4, 16]
      anytime: [2, 4, 18]
expect:   # the annex's revenue over its energy, for each option
  - {name: option_price, at: {option: night_only}, value: 15 $/MWh, within: 0.001 $/MWh}
  - {name: option_price, at: {option: day}, value: 44.758 $/MWh, within: 0.001 $/MWh}
  - {name: option_price, at: {option: night}, value: 15 $/MWh, within: 0.001 $/MWh}
  - {name: option_price, at: {option: night_plus_boost}, value: 28.2515 $/MWh, within: 0.001 $/MWh}
  - {name: option_price, at: {option: controlled}, value: 30.6975 $/MWh, within: 0.001 $/MWh}
  - {name: option_price, at: {option: anytime}, value: 38.3102 $/MWh, within: 0.001 $/MWh}
  - {name: blended_price, value: 35 $/MWh, within: 0.5 $/MWh}
