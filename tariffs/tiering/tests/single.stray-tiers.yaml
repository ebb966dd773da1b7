format: 1
kind: network
extends: single.yaml
title: Tiers without two-tier would each be paid the whole value
dimensions:
  tier: [system, local]
expect:
  - {fails: one_tier}
