format: 1
kind: network
id: release
version: 1.0.0
effective: {from: 2017-07-01, to: 2018-06-30}
currency: AUD
dimensions:
  level: [hv, lv]
inputs:
  spare: 1 kW
rules:
  dropped: {formula: spare}
