format: 1
kind: network
id: test-rin-split-twice
version: 1.0.0
title: Amounts that are already by network type would be split again
extends: rin.yaml
separately_by: [network_type]
inputs:
  weight: {by: [network_type], values: [3, 1]}
  base_system_demand: {formula: weight * position(poe) * 150 MW}
  augex: {formula: weight * position(augex_group) * position(forecast_year) * 1 $m}
  repex: {formula: weight * position(repex_category) * position(forecast_year) * 1 $m}
  connex: {formula: weight * position(level) * position(forecast_year) * 1 $m}
expect:
  - {fails: demand_adds_back}
  - {fails: augex_adds_back}
  - {fails: repex_adds_back}
  - {fails: connex_adds_back}
