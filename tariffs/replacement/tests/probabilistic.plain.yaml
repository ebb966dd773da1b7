format: 1
kind: network
id: test-probabilistic-plain
version: 1.0.0
title: With no classes or periods the result is not scaled
extends: probabilistic.yaml
# At 10 % the board costs $207,429 a year to own. Its failure costs $198,000, $214,500 and $330,000, so it moves as before.
dimensions: {asset_class: null, period: null}
inputs:
  wacc: 10 %
  vcr: 33 $/kWh
  class_expenditure: null
  modelled_class: null
  period_risk_share: null
  period_energy_share: null
expect:
  - name: replacement_rate
    about: 100 × 360000 × (0.11 / 0.1 + 0.1 / 0.2) / 2 / 36200000
    value: 0.795580 c/kWh
    within: 0.000001 c/kWh
