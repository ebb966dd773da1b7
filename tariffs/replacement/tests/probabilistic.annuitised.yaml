format: 1
kind: network
id: test-probabilistic-annuitised
version: 1.0.0
title: An annuitised replacement may cross the horizon
extends: probabilistic.plain.yaml
inputs: {replacement_basis: annuitised, horizon: 2 years}
expect:
  - name: replacement.step_lrmc
    at: {consumption_step: -20}
    about: 100 × 360000 × 0.121 / 0.21 / (0.2 × 22000000)
    value: 4.714286 c/kWh
    within: 0.000001 c/kWh
