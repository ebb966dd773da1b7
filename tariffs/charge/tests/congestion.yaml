format: 1
kind: network
id: test-congestion
version: 1.0.0
effective: {from: 2017-07-01, to: 2018-06-30}
currency: AUD
calendar:   # 8 half hours of peak a day: 248 in January, which has 1,240 off peak
  clock: market
  periods:
    peak: [{months: Dec-Feb, from: "16:00", to: "20:00"}]
    off_peak: otherwise
inputs:
  import:   # January has 255 kWh at peak and 1,247 off peak
    formula: >
      5 kWh if interval == "2018-01-01 17:00" else 3 kWh if interval == "2018-01-01 17:30"
      else 2 kWh if interval == "2018-01-02 17:00" else 8 kWh if interval == "2018-01-01 03:00" else 1 kWh
  events: {by: [interval], values: [2018-01-01 17:00-18:00, 2018-02-05 12:00-13:30]}
price_list:
  T:
    charges:
      yearly: {type: congestion, rate: $10/kW/month, months: Mar-Jun}
      monthly: {type: congestion, rate: $10/kW/month, averaged_over: month}
expect:
  - {name: T.yearly.amount, at: {month: 2018-05}, value: $44, about: 11 kWh in 2.5 hours}
  - {name: T.yearly.quantity, at: {month: 2018-01}, value: 0}
  - {name: T.monthly.amount, at: {month: 2018-01}, value: $80}
  - {name: T.monthly.amount, at: {month: 2018-03}, value: 0}
  - name: T.monthly.quantity
    at: {month: 2018-01}
    about: A half hour with no reading is not counted as one of no demand
    set: {import: 'only(1 kWh, interval != "2018-01-01 17:00")'}
    value: 2 kW
  - {name: T.yearly.quantity, set: {import: 'only(1 kWh, interval_month == "2018-05")'}, value: 0, about: No event was read}
