format: 1
kind: network
id: test-rin-no-substations
version: 1.0.0
title: Types with no figures for distribution substations
extends: rin.yaml
inputs: {distribution_substation_capex: null, distribution_substation_capacity: null}
expect:
  - {fails: demand_can_be_split}
  - {fails: capex_can_be_split}
