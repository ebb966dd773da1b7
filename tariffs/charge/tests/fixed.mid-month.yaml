format: 1
kind: network
id: test-fixed-mid-month
version: 1.0.0
effective: {from: 2017-07-15, to: 2018-07-14}
currency: AUD
price_list:
  T: {charges: {service: {type: fixed, rate: $31/month}}}
expect:   # The two parts of July make one month
  - {name: T.service.amount, at: {month: 2017-07}, value: $17}
  - {name: T.service.amount, at: {month: 2017-09}, value: $31}
  - {name: T.service.amount, at: {month: 2018-07}, value: $14}
