format: 1
kind: method
id: charge/fixed
version: 1.0.0
title: A charge for each day or month of supply
source: Network price lists of Ausgrid, Ergon Energy, SA Power Networks and TasNetworks
builds_on: common/charge-days
inputs:
  rate:
    unit: [c/day, $/month]
    may_vary_by: [month, level, connection]
    about: The price. A yearly one is paid in twelfths.
rules:
  quantity: {about: The time that is billed, source: "Ausgrid, tariff EA025", formula: billed_time, unit: [day, month]}
  amount: {about: The time at the rate, source: "Ausgrid, tariff EA025", formula: quantity * price, unit: $}
