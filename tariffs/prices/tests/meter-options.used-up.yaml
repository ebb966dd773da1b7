format: 1
kind: network
id: test-meter-options-used-up
version: 1.0.0
title: An option may use up its periods exactly, and a period may have no hours
effective: {from: 2017-07-01, to: 2018-06-30}
currency: AUD
# In floats, 4,900 × (900 / 4,900) is not 900.
methodology: {prices: meter-options}
dimensions:
  period: [high, shoulder, low, unused]
  option: [day, night]
inputs:
  period_price: {unit: $/MWh, by: [period], values: [98, 49, 20, 0]}
  group_energy: {unit: MWh, by: [period], values: [900, 4000, 1000, 0]}
  hours_per_day: {unit: h/day, by: [period], values: [2, 14, 8, 0]}
  option_energy: {unit: MWh, by: [option], values: [4900, 1000]}
  option_stage: {by: [option], values: [exclusive, remainder]}
  blend_share: 50 %
  option_hours: {unit: h/day, by: [option, period], values: {day: [2, 14, 0, 0], night: [0, 0, 8, 0]}}
expect:
  - {name: option_price, at: {option: day}, value: 58 $/MWh, about: (900 × 98 + 4000 × 49) / 4900}
  - {name: option_price, at: {option: night}, value: 20 $/MWh}
  - {name: option_price, at: {option: day}, set: {"option_stage[day]": restricted}, value: 58 $/MWh}
