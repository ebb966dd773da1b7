format: 1
kind: network
extends: from-history.yaml
id: test-peak-probability-from-history-two-tier
title: Each tier counts its own sites' events in its own periods
methodology: {tiering: two-tier}
dimensions:
  tier: [system, local]
calendars:
  local:
    clock: market
    periods:
      peak: [{months: Jun, from: "17:00", to: "22:00"}]
      off_peak: otherwise
inputs:
  level_tier: local
  transmission_tier: system
  site_tier: {by: [site], values: [system, local]}
expect:
  - {name: peak_probability, at: {tier: system, period: peak}, value: 75 %}
  - {name: peak_probability, at: {tier: system, period: late}, value: 25 %}
  - {name: peak_probability, at: {tier: local, period: peak}, value: 75 %}
  - {name: peak_probability, at: {tier: local, period: late}, value: 0}
  - {name: credit_rate, at: {tier: local, connection: lv, period: peak}, value: 31 c/kWh, about: 62 × 75 % / 150 h}
  - {fails: tier_has_a_site, set: {site_tier: local}}
  - {fails: years_are_whole}
