format: 1
kind: method
id: charge/critical-peak
version: 1.0.0
title: A charge for each kWh imported during listed events
source: Pricing Approaches Working Group, Model Approaches to Distribution Pricing, 2005
about: It comes on top of any energy charge for the same half hours.
builds_on: common/charge-energy
inputs:
  import: {unit: kWh, by: [interval], site: true, about: Energy to the customer}
  events: {type: boolean, by: [interval], about: "The events, as a list of times such as 2018-01-18 16:00-20:00"}
rules:
  metered: {about: Only imports during events are charged, source: table 4, formula: "only(import, events)", unit: kWh}
  amount: {about: The energy at the rate, source: table 4, formula: quantity * price, unit: $}
