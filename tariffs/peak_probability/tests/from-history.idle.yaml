format: 1
kind: network
extends: from-history.year.yaml
id: test-from-history-idle
title: A year of zeros has no true peak
inputs:
  site_demand: {formula: 'position(past_interval) * 1 MW if site == "town" else 0'}
expect:
  - {fails: events_have_demand}
  - {name: peak_probability, at: {period: peak}, value: 20 %, about: Four of town's ten and none of the other's}
