format: 1
kind: network
id: test-fixed
version: 1.0.0
effective: {from: 2017-07-01, to: 2018-06-30}
currency: AUD
calendar:   # 8 half hours of peak a day: 248 in January, which has 1,240 off peak
  clock: market
  periods:
    peak: [{months: Dec-Feb, from: "16:00", to: "20:00"}]
    off_peak: otherwise
inputs:
  has_data: {formula: date <= "2018-06-10", about: June has 10 days of data}
price_list:
  T:
    charges:
      daily: {type: fixed, rate: 50 c/day}
      monthly: {type: fixed, rate: $12/month}
      yearly: {type: fixed, rate: $240/year, months: Nov-Mar}
      summer: {type: fixed, rate: $2/day, period: peak}
expect:
  - {name: T.daily.amount, at: {month: 2018-02}, value: $14, about: 28 days}
  - {name: T.daily.amount, at: {month: 2018-06}, value: $5, about: 10 days}
  - {name: T.monthly.amount, at: {month: 2018-02}, value: $12}
  - {name: T.monthly.amount, at: {month: 2018-06}, value: $4, about: A third of the month}
  - {name: T.yearly.amount, at: {month: 2017-11}, value: $20, about: A twelfth}
  - {name: T.yearly.amount, at: {month: 2017-10}, value: 0}
  - {name: T.summer.amount, at: {month: 2018-01}, value: $62}
  - {name: T.summer.amount, at: {month: 2018-03}, value: 0, about: March has no peak}
  - {fails: period_occurs, set: {T.summer.months: Jun-Aug}}
