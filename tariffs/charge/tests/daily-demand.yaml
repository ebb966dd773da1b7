format: 1
kind: network
id: test-daily-demand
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
  reactive: {formula: import * 0.75 kVAr/kW, about: So kVA is 1.25 times kW}
price_list:
  T:
    charges:
      mean: {type: daily-demand, rate: 10 c/kVA/day, period: peak}
      days: {type: daily-demand, rate: $1/kW/month, period: peak, daily: highest, highest_count: 3}
      all_day: {type: daily-demand, rate: $24/kW/month}
expect:
  - {name: T.mean.amount, at: {month: 2018-01}, value: $13.5625, about: "14 kWh in 4 hours is 4.375 kVA, for 31 days"}
  - {name: T.mean.peak, at: {month: 2018-03}, value: 0}
  - {name: T.days.quantity, at: {month: 2018-01}, value: 5.3333 kW, within: 0.0001 kW, about: "10, 4 and 2 kW"}
  - {name: T.all_day.amount, at: {month: 2018-01}, value: $61, about: 61 kWh in 24 hours}
