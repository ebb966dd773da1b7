format: 1
kind: network
id: test-excess-demand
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
  contract_capacity: 12 kVA
price_list:
  T:
    charges:
      excess: {type: excess-demand, rate: $3/kVA/month}
expect:
  - {name: T.excess.amount, at: {month: 2018-01}, value: $24, about: 20 kVA is 8 over}
  - {name: T.excess.amount, at: {month: 2018-02}, value: 0}
  - {name: T.excess.quantity, at: {month: 2018-01}, set: {T.excess.months: Feb}, value: 0}
