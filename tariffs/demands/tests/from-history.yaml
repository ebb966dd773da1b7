format: 1
kind: network
id: test
version: 1.0.0
title: Two load groups that peak at different times
effective: {from: 2017-07-01, to: 2018-06-30}
currency: NZD
methodology: {demands: from-history}
dimensions:
  load_group: [homes, shops]
inputs:
  averaging_hours: 1 h
  group_demand:
    file: load.csv
    unit: kW
    by: [load_group, interval]
    timestamps: interval-ending
    clock: Pacific/Auckland
    missing: skip
expect:
  - {name: hours_of_data, value: 3 h, about: Six half hours; one of them lacks the shops}
  - {name: anytime_demand, at: {load_group: homes}, value: 145 kW, about: 200 and 90}
  - {name: anytime_demand, at: {load_group: shops}, value: 65 kW, about: 70 and 60}
  - {name: coincident_demand, at: {load_group: homes}, value: 75 kW, about: "The totals of 120 and 115; 18:30 is not complete"}
  - {name: coincident_demand, at: {load_group: shops}, value: 42.5 kW}
  - {fails: covers_one_year}
  - {fails: whole_half_hours, set: {averaging_hours: 1.2 h}}
  - {fails: enough_readings, set: {averaging_hours: 3 h}}
