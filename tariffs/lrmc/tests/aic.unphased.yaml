format: 1
kind: network
id: test-aic-unphased
version: 1.0.0
title: By default all opex begins at once, whatever ages are listed
extends: aic.yaml
inputs: {wacc: 10 %, opex_phasing: null}
expect:
  - {name: lrmc.new_opex, at: {level: hv, year: 2022}, value: 4000 $/year, about: 0.02 × 200000}
