format: 1
kind: network
id: test
version: 1.0.0
title: Prices from LRMC, beside a credit
effective: {from: 2017-07-01, to: 2018-06-30}
currency: AUD
methodology: {lrmc: published, prices: from-lrmc, transmission: none, tiering: single, credit: volumetric}
dimensions:
  level: [hv, lv]
  period: [peak, off_peak, unused]
inputs:
  published_as: per_level
  published_lrmc: {unit: $/kVA/year, by: [level], values: [36, 143.2]}
  power_factor: {by: [level], values: [0.9, 0.8]}
  dlf: 1
  period_hours: {unit: h/year, by: [period], values: [500, 8260, 0]}
  peak_probability: {unit: "%", by: [period], values: [90, 10, 0]}
expect:
  - {name: flat_price, at: {level: lv}, value: 2.5 c/kWh, about: "(36 / 0.9 + 143.2 / 0.8) / 8,760"}
  - {name: time_of_use_price, at: {level: hv, period: peak}, value: 7.2 c/kWh, about: 40 × 90 % / 500}
  - {name: time_of_use_price, at: {level: lv, period: peak}, value: 39.42 c/kWh, about: 219 × 90 % / 500}
  - {name: time_of_use_price, at: {period: unused}, value: 0 c/kWh}
  - {name: monthly_demand_price, at: {level: lv}, value: 18.25 $/kW/month, about: 219 / 12}
  - {name: monthly_demand_price, at: {level: lv}, set: {demand_months: 3}, value: 73 $/kW/month}
  - {name: credit_rate, at: {connection: lv, period: peak}, value: 5.76 c/kWh, about: 80 % of the price at hv}
  - {fails: prices.probabilities_make_a_whole, set: {"peak_probability[peak]": 80 %}}
  - {fails: prices.probability_needs_hours, set: {"peak_probability[off_peak]": 0 %, "peak_probability[unused]": 10 %}}
  - {fails: prices.hours_make_a_year, set: {"period_hours[peak]": 400 h/year}}
