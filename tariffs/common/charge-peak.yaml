format: 1
kind: method
id: common/charge-peak
version: 1.0.0
title: A month's highest half hours
source: Network price lists of Ausgrid, Ergon Energy, SA Power Networks and TasNetworks
builds_on: common/charge-power
inputs:
  highest_count: {min: 1, whole: true, default: 1, about: How many of the highest are averaged}
rules:
  peak:
    about: The highest half hour of the month, or the mean of the highest few, in the period or in each period
    source: TasNetworks, tariff TAS87
    formula: >
      (mean_highest_by(drawn, highest_count, interval_month, interval_period)[period] if given(period)
      else mean_highest_by(drawn, highest_count, interval_month, interval_period) if varies(rate, "period")
      else mean_highest_by(drawn, highest_count, interval_month)) / 0.5 h
    unit: [kW, kVA]
