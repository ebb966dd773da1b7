format: 1
kind: network
id: test-probabilistic-no-consumption
version: 1.0.0
title: A step must leave some consumption
extends: probabilistic.yaml
dimensions: {consumption_step: [-100, 10]}
expect:
  - {fails: steps_change_consumption}
