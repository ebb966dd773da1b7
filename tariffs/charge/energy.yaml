format: 1
kind: method
id: charge/energy
version: 1.0.0
title: A charge for each kWh imported, flat or by time of use
source: Network price lists of Ausgrid, Ergon Energy, SA Power Networks and TasNetworks
about: For controlled load, add the key `channel`, with a suffix such as E2.
builds_on: common/charge-energy
inputs:
  import: {unit: kWh, by: [interval], site: true, about: Energy to the customer}
rules:
  metered: {about: Imports are charged, source: "Ausgrid, tariff EA025", formula: import, unit: kWh}
  amount: {about: The energy at the rate, source: "Ausgrid, tariff EA025", formula: quantity * price, unit: $}
