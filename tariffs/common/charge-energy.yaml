format: 1
kind: method
id: common/charge-energy
version: 1.0.0
title: A month's energy in each period
source: Network price lists of Ausgrid, Ergon Energy, SA Power Networks and TasNetworks
builds_on: common/charge
inputs:
  metered: {unit: kWh, by: [interval], site: true, about: The energy that is charged}
rules:
  energy:
    about: The month's energy, in the period or in each period
    source: Ausgrid, tariff EA025
    formula: >
      sum_by(metered, interval_month, interval_period)[period] if given(period)
      else sum_by(metered, interval_month, interval_period) if varies(rate, "period")
      else sum_by(metered, interval_month)
    unit: kWh
  quantity: {about: The energy that is billed, source: "Ausgrid, tariff EA025", formula: energy if applies else 0, unit: kWh}
