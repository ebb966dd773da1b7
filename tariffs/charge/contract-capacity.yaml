format: 1
kind: method
id: charge/contract-capacity
version: 1.0.0
title: A charge on the contracted demand, whatever is used
source: Network price lists of Ausgrid, Ergon Energy, SA Power Networks and TasNetworks
builds_on: common/contract
rules:
  quantity:
    about: The demand in the contract
    source: Ergon Energy, network tariff guide 2017-18, p34-42
    formula: contracted if billed_days > 0 else 0
    unit: [kW, kVA]
