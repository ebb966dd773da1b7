format: 1
kind: network
id: test-rin-unsplit
version: 1.0.0
title: Types with no figures for feeders or connections, and years that start late
extends: rin.yaml
dimensions: {year: {from: 2021, to: 2023}}
inputs:
  hv_feeder_capex: null
  hv_feeder_capacity: null
  new_connections: null
expect:
  - {fails: demand_can_be_split}
  - {fails: capex_can_be_split}
  - {fails: connex_can_be_split}
  - {fails: years_start_together}
