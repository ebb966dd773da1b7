format: 1
kind: network
id: endeavour
version: 1.0.0
title: Endeavour Energy, two-tier local network credit
about: >
  The LRMCs and loss factors are Endeavour's. Endeavour offers no such credit: every choice of method, the tiers and
  both calendars are ours, chosen to show the options that the Ergon example does not.
effective: {from: 2017-07-01, to: 2018-06-30}
currency: AUD
methodology:
  lrmc: published@1
  transmission: all-charges@1
  tiering: two-tier@1
  credit: combined@1
  eligibility: everyone@1
dimensions:
  level: [subtransmission, hv, lv]
  tier: [system, local]
calendars:
  system:
    clock: Australia/Sydney
    holidays: AU-NSW
    periods:
      peak:
        - {months: Dec-Feb, days: workdays, from: "13:00", to: "19:00"}
      off_peak: otherwise
  local:
    clock: Australia/Sydney
    periods:
      peak:
        - {months: Dec-Mar, from: "16:00", to: "20:00"}
      off_peak: otherwise
inputs:
  published_as: {value: cumulative, basis: published, source: "Endeavour Energy, pricing proposal 2017-18, table 4.2"}
  published_lrmc:
    unit: $/kVA/year
    by: [level]
    values: {subtransmission: 18.58, hv: 29.25, lv: 149.45}
    source: Endeavour Energy, pricing proposal 2017-18, table 4.2
    basis: published
  dlf:
    by: [level]
    values: {subtransmission: 1.0099, hv: 1.0173, lv: 1.0649}
    source: AEMO, distribution loss factors 2017-18, Endeavour's lines
    basis: published
  power_factor: {value: 0.9, basis: illustrative}
  locational_charge: {value: 4 c/kVA/day, basis: illustrative}
  non_locational_charge: {value: 0.60 $/kW/month, basis: illustrative}
  common_service_charge: {value: 0.10 c/kWh, basis: illustrative}
  level_tier: {by: [level], values: {subtransmission: system, hv: local, lv: local}, basis: illustrative}
  transmission_tier: {value: system, basis: illustrative}
  benefit_share: {value: 75 %, basis: illustrative}
  capacity_share: {value: 40 %, basis: illustrative}
  peak_probability:
    unit: "%"
    by: [tier, period]
    values: {system: {peak: 95, off_peak: 5}, local: {peak: 90, off_peak: 10}}
    basis: illustrative
expect:
  - {name: lrmc, at: {level: lv}, value: 120.20 $/kVA/year, about: 149.45 - 29.25}
  - {name: period_hours, at: {tier: local, period: peak}, value: 484 h/year, about: 121 days of 4 hours}
  - {name: period_hours, at: {tier: system, period: peak}, value: 360 h/year, about: 64 weekdays less 4 holidays}
  - name: capacity_rate
    at: {tier: local, connection: lv}
    about: 75 % × (29.25 - 18.58) × 1.0649 / 1.0173 / 0.9 × 40 % / 121 days
    value: 0.030769 $/kW/day
    within: 0.000001 $/kW/day
