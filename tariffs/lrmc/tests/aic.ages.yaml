format: 1
kind: network
id: test-aic-ages
version: 1.0.0
title: An age cannot be negative
extends: aic.yaml
dimensions: {age: [-1, 0, 1]}
inputs:
  opex_phasing: {unit: "%", by: [age], values: [10, 60, 30]}
expect:
  - {fails: ages_are_ages}
