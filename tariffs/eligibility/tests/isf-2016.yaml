format: 1
kind: network
id: test-eligibility-isf-2016
version: 1.0.0
title: One generator for each rule
effective: {from: 2017-07-01, to: 2018-06-30}
currency: AUD
methodology: {eligibility: isf-2016}
dimensions:
  generator: [ten_kw, small, old_solar, old_engine, unretailed]
inputs:
  capacity: {unit: kW, by: [generator], values: [10, 9.9, 50, 5, 50]}
  is_existing: {by: [generator], values: [no, no, yes, yes, no]}
  is_dispatchable: {by: [generator], values: [no, yes, no, yes, yes]}
  has_retailer: {by: [generator], values: [yes, yes, yes, yes, no]}
expect:
  - {name: eligible, at: {generator: ten_kw}, value: true}
  - {name: eligible, at: {generator: small}, value: false}
  - {name: eligible, at: {generator: old_solar}, value: false}
  - {name: eligible, at: {generator: old_engine}, value: true}
  - {name: eligible, at: {generator: unretailed}, value: false}
  - {name: eligible, at: {generator: small}, value: true, set: {minimum_capacity: 5 kW}}
  - {name: eligible, at: {generator: old_engine}, value: false, set: {pay_existing_dispatchable: no}}
  - {name: existing_not_paid, at: {generator: old_solar}, value: false, set: {pay_existing_dispatchable: no}}
  - {name: existing_not_paid, at: {generator: small}, value: false, set: {pay_existing_dispatchable: no}}
