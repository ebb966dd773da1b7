format: 1
kind: network
id: test-perturbation-plausible
version: 1.0.0
title: Neither a rise nor a fall gives a warning
extends: perturbation.yaml
inputs: {wacc: 10 %}
expect:
  - name: lrmc
    at: {level: lv}
    about: (1 - 1.21) × 200000 / (-100 × (1.21 + 1.1 + 1))
    value: 126.888218 $/kVA/year
    within: 0.000001 $/kVA/year
