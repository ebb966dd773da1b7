format: 1
kind: network
id: test-volumetric-stray-tiers
version: 1.0.0
title: Tiers with no tiering method would each be paid the whole value
extends: volumetric.untiered.yaml
dimensions:
  tier: [system, local]
expect:
  - {fails: level_counts_once}
  - {fails: transmission_counts_once}
