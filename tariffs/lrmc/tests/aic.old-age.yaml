format: 1
kind: network
id: test-aic-old-age
version: 1.0.0
title: An age cannot be a calendar year
extends: aic.yaml
dimensions: {age: [0, 1, 2020]}
inputs:
  opex_phasing: {unit: "%", by: [age], values: [10, 60, 30]}
expect:
  - {fails: ages_are_ages}
