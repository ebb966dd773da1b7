format: 1
kind: network
id: test-capacity-no-hours
version: 1.0.0
title: A capacity rate needs no hours
extends: capacity.yaml
calendar: null
dimensions:
  period: [peak, off_peak]
inputs: {capacity_days: 30 day/year}
expect:
  - {name: capacity_rate, at: {connection: lv}, value: 4 $/kW/day, about: 80 % × 135 / 0.9 / 30}
