format: 1
kind: network
id: test-rin-whole
version: 1.0.0
title: A network with no types needs no figures to split by
extends: rin.yaml
dimensions: {network_type: null}
inputs:
  hv_feeder_capex: null
  distribution_substation_capex: null
  hv_feeder_capacity: null
  distribution_substation_capacity: null
  new_connections: null
expect:
  - name: growth_capex
    at: {level: lv, year: 2020}
    about: (20 + 0.025 × (40 × 4/9 + 20 × 0.4 + 45) + 30) × 1.1
    value: 56.946389 $m
    within: 0.000001 $m
  - name: base_peak_demand
    at: {level: lv}
    about: 1000 × 0.7 / 1.07 / 0.9
    value: 726.895119 MVA
    within: 0.000001 MVA
