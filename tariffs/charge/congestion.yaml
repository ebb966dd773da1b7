format: 1
kind: method
id: charge/congestion
version: 1.0.0
title: A charge on the mean demand during listed events
source: Pricing Approaches Working Group, Model Approaches to Distribution Pricing, 2005
builds_on: common/charge-power
inputs:
  events: {type: boolean, by: [interval], about: "The events, as a list of times such as 2018-01-18 16:00-20:00"}
  averaged_over:
    choices: [year, month]
    default: year
    about: Whether every month is billed on the whole year's events, or each on its own
rules:
  event_energy:
    about: The energy during each month's events
    source: table 4
    formula: sum_by(only(drawn, events), interval_month)
    unit: [kWh, kVAh]
  event_hours:
    about: The time in each month's events for which there are readings
    source: table 4
    formula: sum_by(0.5 h if events and present(drawn) else 0, interval_month)
    unit: h
  quantity:
    about: The mean demand during the events
    source: table 4
    formula: >
      (sum(event_energy, month) / max(sum(event_hours, month), 0.5 h) if averaged_over == "year"
      else event_energy / max(event_hours, 0.5 h)) if billed_days > 0 else 0
    unit: [kW, kVA]
