format: 1
kind: network
id: test-excess-reactive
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
  contract_capacity: 9 kVA
  compliant_power_factor: 0.8
price_list:
  T:
    charges:
      anytime: {type: excess-reactive, rate: $4/kVAr}
      peak: {type: excess-reactive, rate: 10 c/kVAr/day, period: peak}
expect:
  - {name: T.anytime.allowed, value: 5 kVAr, about: 9 × 0.6 is 5.4}
  - {name: T.anytime.allowed, set: {contract_capacity: 9.5 kVA}, value: 5 kVAr, about: 5.7 is rounded down}
  - {name: T.anytime.amount, at: {month: 2018-01}, value: $28, about: 16 kW draws 12 kVAr}
  - {name: T.anytime.amount, at: {month: 2018-01}, set: {reactive: import * -0.75 kVAr/kW}, value: $28, about: Leading}
  - {name: T.anytime.amount, at: {month: 2018-02}, value: 0}
  - {name: T.anytime.quantity, at: {month: 2018-01}, set: {T.anytime.months: Feb}, value: 0}
  - {name: T.peak.amount, at: {month: 2018-01}, value: $7.75, about: "7.5 - 5 kVAr, for 31 days"}
