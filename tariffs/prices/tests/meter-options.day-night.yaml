format: 1
kind: network
id: test-meter-options-day-night
version: 1.0.0
title: Two options that take a period each
extends: meter-options.yaml
dimensions: {option: [day, night]}
inputs:
  option_energy: {unit: MWh, by: [option], values: [400, 1200]}
  option_stage: {by: [option], values: [exclusive, remainder]}
  blend_share: 50 %
  option_hours: {unit: h/day, by: [option, period], values: {day: [4, 0], night: [0, 20]}}
expect:
  - {name: option_price, at: {option: day}, value: 100 $/MWh}
  - {name: option_price, at: {option: night}, value: 20 $/MWh}
