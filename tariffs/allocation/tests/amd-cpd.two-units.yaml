format: 1
kind: network
id: test-amd-cpd-two-units
version: 1.0.0
title: One demand may be in kVA and the other in kW
extends: amd-cpd.one-zone.yaml
inputs:
  anytime_demand: {unit: kVA, by: [load_group], values: [800, 200]}
expect:
  - {name: allocated_cost, at: {load_group: major, asset_group: hv}, value: 80 $/year, about: 400 × (20 % + 20 %) / 2}
