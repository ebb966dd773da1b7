format: 1
kind: network
id: test-contract-capacity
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
  contract_capacity: 500 kVA
  contract_demand: 0.4 MW
price_list:
  T:
    charges:
      apparent: {type: contract-capacity, rate: $6/kVA/month, months: Jan-Jun}
      real: {type: contract-capacity, rate: 10 c/kW/day}
expect:
  - {name: T.apparent.amount, at: {month: 2018-01}, value: $3000}
  - {name: T.apparent.amount, at: {month: 2018-06}, value: $1000}
  - {name: T.apparent.quantity, at: {month: 2017-12}, value: 0}
  - {name: T.real.amount, at: {month: 2018-02}, value: $1120}
