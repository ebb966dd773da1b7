format: 1
kind: network
id: test-two-tier-transmission
version: 1.0.0
title: A tier may hold transmission alone
extends: two-tier.yaml
inputs: {level_tier: local}
expect:
  - {name: credit_value, at: {tier: system}, value: 10 $/kW/year}
  - {name: credit_value, at: {tier: local, connection: lv}, value: 51 $/kW/year}
