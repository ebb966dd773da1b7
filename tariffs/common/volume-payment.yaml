format: 1
kind: method
id: common/volume-payment
version: 1.0.0
title: Pay a meter credit_rate for each kWh that it exports
source: Institute for Sustainable Futures, Methodology for Calculating a Local Network Credit, August 2016
dimensions:
  tier: {optional: true}
inputs:
  export: {unit: kWh, by: [interval], site: true, about: Energy to the grid}
  interval_period: {label_of: period, by: [tier, interval], site: true, about: From the calendar}
  credit_rate: {unit: c/kWh, by: [tier, period], about: A method that builds on this one works it out}
rules:
  credit_quantity:
    about: The month's export in each period
    source: recommendation 6
    formula: sum_by(export, interval_month, interval_period)
    unit: kWh
  credit_amount:
    about: The export at the rate, paid to the customer
    source: recommendation 6
    formula: -credit_quantity * credit_rate
    unit: $
