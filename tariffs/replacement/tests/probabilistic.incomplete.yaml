format: 1
kind: network
id: test-probabilistic-incomplete
version: 1.0.0
title: A step of nothing, and classes and periods with no weights
extends: probabilistic.yaml
dimensions: {consumption_step: [0, 10]}
inputs: {class_expenditure: null, modelled_class: null, period_risk_share: null}
expect:
  - {fails: steps_change_consumption}
  - {fails: classes_have_spending}
  - {fails: periods_are_weighted}
