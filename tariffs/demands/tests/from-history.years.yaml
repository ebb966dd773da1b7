format: 1
kind: network
id: test-from-history-years
version: 1.0.0
title: Three years are too many
effective: {from: 2017-07-01, to: 2018-06-30}
currency: AUD
methodology: {demands: from-history}
dimensions: {load_group: [town, suburb]}
inputs:
  group_demand: {file: ../../../networks/example/made-up-load.csv.gz, unit: MW, by: [load_group, interval], clock: market}
expect:
  - {fails: covers_one_year}
