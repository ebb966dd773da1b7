format: 1
kind: network
id: test-capacity-incomplete
extends: capacity.payment.yaml
inputs:   # The half hour of 3 kW lacks a reading, and so does each one of February
  export_is_complete: {formula: interval != "2018-01-01 17:00" and interval_month != "2018-02"}
expect:
  - {name: capacity_quantity, at: {month: 2018-01}, value: 5 kW, about: The next lowest}
  - {name: capacity_quantity, at: {month: 2017-12}, set: {capacity_reset: yearly}, value: 5 kW}
  - {name: capacity_billed_days, at: {month: 2018-02}, value: 0}
