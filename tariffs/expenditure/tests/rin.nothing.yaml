format: 1
kind: network
id: test-rin-nothing
version: 1.0.0
title: A forecast of no capex gives no warning
extends: rin.trends.yaml
inputs: {augex: 0, repex: 0, connex: 0, capital_contributions: 0, include_connections: true, include_contributions: true}
expect:
  - {name: growth_capex, value: 0}
