format: 1
kind: method
id: common/contract
version: 1.0.0
title: The capacity in a connection contract
source: Network price lists of Ausgrid, Ergon Energy, SA Power Networks and TasNetworks
builds_on: common/charge-power
inputs:
  contract_capacity: {unit: kVA, site: true, min: 0, about: "The contracted or authorised demand, for a rate per kVA"}
  contract_demand: {unit: kW, site: true, min: 0, about: "The contracted or authorised demand, for a rate per kW"}
rules:
  contracted:
    about: The demand in the contract
    source: Ergon Energy, network tariff guide 2017-18, p34-42
    formula: contract_demand if is_per(rate, 1 kW) else contract_capacity
    unit: [kW, kVA]
