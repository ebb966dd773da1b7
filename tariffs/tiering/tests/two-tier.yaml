format: 1
kind: network
id: test-tiering-two-tier
version: 1.0.0
title: Each tier has its own value, hours and floor
effective: {from: 2017-07-01, to: 2018-06-30}
currency: AUD
methodology: {tiering: two-tier, credit: volumetric}
dimensions:
  level: [subtransmission, hv, lv]
  tier: [system, local]
calendars:
  system:
    clock: market
    periods:
      peak: [{months: Jan, from: "12:00", to: "22:00"}]
      off_peak: otherwise
  local:
    clock: market
    periods:
      evening: [{months: Jun, from: "17:00", to: "22:00"}]
      off_peak: otherwise
inputs:
  lrmc: {unit: $/kVA/year, by: [level], values: [21, 30, 80]}
  transmission_lrmc: 10 $/kVA/year
  dlf: 1
  power_factor: 1
  benefit_share: 100 %
  level_tier: {by: [level], values: [system, local, local]}
  transmission_tier: system
  peak_period: {by: [tier], values: [peak, evening]}
  peak_probability:
    unit: "%"
    by: [tier, period]
    values: {system: {peak: 100, off_peak: 0}, local: {evening: 90, off_peak: 10}}
expect:
  - {name: credit_rate, at: {tier: system, connection: lv, period: peak}, value: 10 c/kWh, about: (21 + 10) / 310 h}
  - {name: credit_rate, at: {tier: local, connection: lv, period: evening}, value: 18 c/kWh, about: 30 × 90 % / 150 h}
  - {name: credit_rate, at: {tier: local, period: peak}, value: 0}
  - {name: credit_value, at: {tier: local, connection: lv}, value: 0, set: {"export_lrmc[hv]": 45 $/kVA/year}}
  - {name: credit_value, at: {tier: system, connection: lv}, value: 31 $/kW/year, set: {"export_lrmc[hv]": 45 $/kVA/year}}
  - {fails: tier_is_used, set: {level_tier: system}}
