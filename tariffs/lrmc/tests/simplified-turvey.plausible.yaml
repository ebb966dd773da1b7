format: 1
kind: network
id: test-simplified-turvey-plausible
version: 1.0.0
title: A usual cost of capital gives no warning
extends: simplified-turvey.yaml
inputs: {wacc: 10 %}
expect:
  - name: lrmc
    at: {level: hv}
    about: (1.21 × 100000 + 1.1 × 300000 + 200000) × 0.1 / (200 × 3.31)
    value: 98.338369 $/kVA/year
    within: 0.000001 $/kVA/year
