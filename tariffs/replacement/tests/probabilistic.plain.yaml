format: 1
kind: network
id: test-probabilistic-plain
version: 1.0.0
title: With no classes or periods the result is not scaled
extends: probabilistic.yaml
dimensions: {asset_class: null, period: null}
inputs: {class_expenditure: null, modelled_class: null, period_risk_share: null, period_energy_share: null}
expect:
  - name: replacement_rate
    about: 100 × 360000 × (1.6 + 0.64) / 2 / 21184000
    value: 1.903323 c/kWh
    within: 0.000001 c/kWh
