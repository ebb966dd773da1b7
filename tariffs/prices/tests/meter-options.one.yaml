format: 1
kind: network
id: test-meter-options-one
version: 1.0.0
title: A single option takes the whole profile
extends: meter-options.yaml
dimensions: {option: [anytime]}
inputs:
  option_energy: 1600 MWh
  option_stage: remainder
  blend_share: 100 %
  option_hours: {formula: hours_per_day}
expect:
  - {name: blended_price, value: 40 $/MWh, about: (400 × 100 + 1200 × 20) / 1600}
  - {fails: remainder_is_as_stated, set: {option_energy: 1500 MWh}}
