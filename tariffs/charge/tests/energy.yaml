format: 1
kind: network
id: test-energy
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
  wholesale: {by: [period], values: {peak: $100/MWh, off_peak: $40/MWh}}
rules:
  marked_up: {formula: wholesale * 1.5, unit: c/kWh}
price_list:
  T:
    charges:
      flat: {type: energy, rate: 10 c/kWh}
      timed: {type: energy, rate: {peak: 20 c/kWh, off_peak: 3 c/kWh}}
      peak_only: {type: energy, rate: 20 c/kWh, period: peak}
      winter: {type: energy, rate: 2 c/kWh, months: Jun-Aug}
      computed: {type: energy, rate: marked_up, period: off_peak}
  U:
    calendar: {clock: market, periods: {off_peak: otherwise}}
    charges:
      own: {type: energy, rate: {off_peak: 3 c/kWh}}
expect:
  - {name: U.own.amount, at: {month: 2018-01, period: off_peak}, value: $45.06, about: Its own calendar has no peak}
  - {fails: rate_is_used, set: {"U.own.rate[peak]": 20 c/kWh}}
  - {name: T.flat.amount, at: {month: 2018-01}, value: $150.20, about: "1,502 kWh"}
  - {name: T.timed.amount, at: {month: 2018-01, period: peak}, value: $51}
  - {name: T.timed.amount, at: {month: 2018-01, period: off_peak}, value: $37.41}
  - {name: T.timed.applies, at: {month: 2018-03, period: peak}, value: false}
  - {name: T.peak_only.amount, at: {month: 2018-01}, value: $51}
  - {name: T.winter.amount, at: {month: 2018-01}, value: 0}
  - {name: T.winter.amount, at: {month: 2018-06}, value: $28.80, about: "1,440 kWh"}
  - {name: T.computed.amount, at: {month: 2018-01}, value: $74.82, about: "1,247 kWh at 6 c"}
