format: 1
kind: network
id: test-critical-peak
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
price_list:
  T:
    charges:
      critical:
        type: critical-peak
        rate: $2/kWh
        events: [2018-01-01 17:00-18:00, 31/01/2018 11pm to 1/02/2018 1:30am]
expect:
  - {name: T.critical.amount, at: {month: 2018-01}, value: $20, about: 5 + 3 + 1 + 1 kWh}
  - {name: T.critical.amount, at: {month: 2018-02}, value: $6}
  - {name: T.critical.amount, at: {month: 2018-03}, value: 0}
  - {fails: bad-value, set: {T.critical.events: 2019-01-01 17:00-18:00}}
  - {fails: bad-value, set: {T.critical.events: 2018-01-01 17:00-16:00}}
