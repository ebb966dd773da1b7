format: 1
kind: network
id: test-export-reward
version: 1.0.0
effective: {from: 2017-07-01, to: 2018-06-30}
currency: AUD
calendar:   # 8 half hours of peak a day: 248 in January, which has 1,240 off peak
  clock: market
  periods:
    peak: [{months: Dec-Feb, from: "16:00", to: "20:00"}]
    off_peak: otherwise
inputs:
  export:   # January has 255 kWh at peak and 1,247 off peak
    formula: >
      5 kWh if interval == "2018-01-01 17:00" else 3 kWh if interval == "2018-01-01 17:30"
      else 2 kWh if interval == "2018-01-02 17:00" else 8 kWh if interval == "2018-01-01 03:00" else 1 kWh
price_list:
  T:
    charges:
      reward: {type: export-reward, rate: 12 c/kWh, period: peak, months: Jan}
expect:
  - {name: T.reward.amount, at: {month: 2018-01}, value: -$30.60, about: 255 kWh}
  - {name: T.reward.amount, at: {month: 2018-02}, value: 0}
  - {fails: out-of-range, set: {T.reward.rate: -12 c/kWh}, about: A reward is written as a positive rate}
