format: 1
kind: network
id: test
version: 1.0.0
title: One option at each stage
effective: {from: 2017-07-01, to: 2018-06-30}
currency: NZD
methodology: {prices: meter-options}
dimensions:
  period: [high, low]
  option: [day, controlled, anytime]
inputs:
  period_price: {unit: $/MWh, by: [period], values: [100, 20]}
  group_energy: {unit: MWh, by: [period], values: [400, 1200]}
  hours_per_day: {unit: h/day, by: [period], values: [4, 20]}
  option_energy: {unit: MWh, by: [option], values: [500, 350, 750]}
  option_stage: {by: [option], values: [exclusive, restricted, remainder]}
  blend_share: {unit: "%", by: [option], values: [0, 25, 75]}
  option_hours: {unit: h/day, by: [option, period], values: {day: [4, 10], controlled: [3, 20], anytime: [4, 20]}}
expect:
  - {name: option_price, at: {option: day}, value: 52 $/MWh, about: "400 : 600 takes 200 and 300, and leaves 200 and 900"}
  - {name: option_price, at: {option: controlled}, value: 31.428571 $/MWh, within: 0.000001 $/MWh, about: "150 : 900 takes 50 and 300"}
  - {name: option_price, at: {option: anytime}, value: 36 $/MWh, about: 150 and 600 remain}
  - {name: blended_price, value: 34.857143 $/MWh, within: 0.000001 $/MWh}
  - {fails: one_remainder, set: {"option_stage[day]": remainder}}
  - {fails: hours_make_a_day, set: {"hours_per_day[high]": 5 h/day}}
  - {fails: hours_fit_the_period, set: {"option_hours[day,high]": 5 h/day}}
  - {fails: option_has_a_profile, set: {"option_hours[day,high]": 0 h/day, "option_hours[day,low]": 0 h/day}}
  - {fails: remainder_is_not_negative, set: {"option_hours[day,low]": 0 h/day}}
  - {fails: remainder_is_not_negative, set: {"option_hours[controlled,low]": 0 h/day}}
  - fails: remainder_is_not_negative
    about: The day option overdraws the high period, and a negative profile must not hide that
    set: {"option_hours[day,low]": 0 h/day, "option_hours[controlled,high]": 4 h/day, "option_hours[controlled,low]": 5 h/day}
  - {fails: remainder_is_as_stated, set: {"option_energy[anytime]": 751 MWh}}
  - {fails: remainder_is_supplied, set: {"option_hours[anytime,high]": 0 h/day}}
  - {fails: blend_makes_a_whole, set: {"blend_share[day]": 10 %}}
  - name: option_price
    at: {option: anytime}
    about: The last option is priced on what remains, whatever its hours
    set: {"option_hours[anytime,high]": 0, "option_hours[anytime,low]": 0}
    value: 36 $/MWh
