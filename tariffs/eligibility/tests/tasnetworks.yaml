format: 1
kind: network
id: test-eligibility-tasnetworks
version: 1.0.0
title: One generator for each rule
effective: {from: 2017-07-01, to: 2018-06-30}
currency: AUD
methodology: {eligibility: tasnetworks}
dimensions:
  generator: [registered, elected, no_agreement, micro, micro_three_phase, standard, not_elected]
inputs:
  has_connection_agreement: {by: [generator], values: [yes, yes, no, yes, yes, yes, yes]}
  is_registered: {by: [generator], values: [yes, no, yes, no, no, no, no]}
  capacity: {unit: kW, by: [generator], values: [5, 11, 5000, 10, 30, 500, 500]}
  is_three_phase: {by: [generator], values: [no, no, yes, no, yes, yes, yes]}
  has_standard_connection: {by: [generator], values: [yes, no, no, no, no, yes, no]}
  has_elected: {by: [generator], values: [no, yes, yes, yes, yes, yes, no]}
expect:
  - {name: eligible, at: {generator: registered}, value: true}
  - {name: eligible, at: {generator: elected}, value: true}
  - {name: eligible, at: {generator: no_agreement}, value: false}
  - {name: eligible, at: {generator: micro}, value: false}
  - {name: eligible, at: {generator: micro_three_phase}, value: false}
  - {name: eligible, at: {generator: standard}, value: false}
  - {name: eligible, at: {generator: not_elected}, value: false}
