format: 1
kind: network
id: test-two-tier-no-transmission
version: 1.0.0
title: Only a transmission value needs a tier
extends: two-tier.yaml
inputs: {transmission_tier: null, transmission_lrmc: 0}
expect:
  - {name: credit_value, at: {tier: system, connection: lv}, value: 21 $/kW/year}
  - {fails: transmission_counts_once, set: {transmission_lrmc: 10 $/kVA/year}}
