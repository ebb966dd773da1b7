format: 1
kind: method
id: charge/excess-demand
version: 1.0.0
title: A charge on demand above the contract
source: Network price lists of Ausgrid, Ergon Energy, SA Power Networks and TasNetworks
builds_on: [common/charge-peak, common/contract]
rules:
  quantity:
    about: The amount by which the month's peak passes the contract
    source: Common practice; no shipped tariff has one
    formula: max(0, peak - contracted) if billed_days > 0 else 0
    unit: [kW, kVA]
