format: 1
kind: network
id: test-aic-outlay
version: 1.0.0
title: The outlay basis gives no warning when the horizon covers the life
extends: aic.zones.yaml
inputs: {aic_basis: outlay, asset_life: 2 years, wacc: 0 %}
expect:
  - {name: lrmc, at: {zone: east}, value: 820 $/kVA/year, about: "(1,020,000 + 3,080,000) / (1,000 + 4,000)"}
