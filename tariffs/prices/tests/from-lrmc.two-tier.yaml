format: 1
kind: network
id: test
version: 1.0.0
title: Prices by tier, each on its own calendar
effective: {from: 2017-07-01, to: 2018-06-30}
currency: AUD
methodology: {prices: from-lrmc, tiering: two-tier}
dimensions:
  level: [hv, lv]
  tier: [system, local]
calendars:
  system:
    clock: market
    periods: {peak: [{months: Dec-Feb, from: "14:00", to: "18:00"}], off_peak: otherwise}
  local:
    clock: market
    periods: {peak: [{months: Jun-Jul, from: "17:00", to: "19:00"}], off_peak: otherwise}
inputs:
  lrmc: {unit: $/kVA/year, by: [level], values: [32.4, 146.4]}
  power_factor: {by: [level], values: [0.9, 0.8]}
  level_tier: {by: [level], values: [system, local]}
  transmission_tier: system
  peak_probability: {unit: "%", by: [tier, period], values: {system: [90, 10], local: [100, 0]}}
expect:
  - {name: flat_price, at: {level: lv}, value: 2.5 c/kWh, about: "(36 + 183) / 8,760"}
  - {name: time_of_use_price, at: {tier: system, period: peak}, value: 9 c/kWh, about: 36 × 90 % / (90 × 4)}
  - {name: time_of_use_price, at: {tier: local, level: lv, period: peak}, value: 150 c/kWh, about: 183 / (61 × 2)}
  - {name: time_of_use_price, at: {tier: local, level: hv}, value: 0 c/kWh}
  - {name: monthly_demand_price, at: {tier: system}, value: 12 $/kW/month, about: 36 over three months}
  - {name: monthly_demand_price, at: {tier: local, level: lv}, value: 91.5 $/kW/month, about: 183 over two months}
  - {fails: price_is_a_charge, set: {"lrmc[hv]": -1 $/kVA/year}}
  - {fails: level_counts_once, set: {prices.level_in_tier: "true"}}
