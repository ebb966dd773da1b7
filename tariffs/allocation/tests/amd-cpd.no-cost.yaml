format: 1
kind: network
id: test-amd-cpd-no-cost
version: 1.0.0
title: With no cost to share, a load group may bear none
extends: amd-cpd.one-zone.yaml
inputs: {load_dependent_cost: 0}
expect:
  - {name: target_revenue, value: 0}
