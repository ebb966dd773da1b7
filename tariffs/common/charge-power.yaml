format: 1
kind: method
id: common/charge-power
version: 1.0.0
title: A rate for each kW or kVA
source: Network price lists of Ausgrid, Ergon Energy, SA Power Networks and TasNetworks
builds_on: [common/charge-days, common/apparent-energy]
inputs:
  rate:
    unit: [c/kW/day, c/kVA/day, $/kW/month, $/kVA/month]
    may_vary_by: [period, month, level, connection]
    about: The price, whose unit says whether kW or kVA is charged. A yearly one is paid in twelfths.
  quantity: {unit: [kW, kVA], by: [month], site: true, about: The demand that is billed}
rules:
  drawn:
    about: Each half hour's energy, real or apparent as the rate is per kW or per kVA
    source: Ausgrid, tariff EA305
    formula: apparent if is_per(rate, 1 kVA) else import
    unit: [kWh, kVAh]
  amount:
    about: The demand, at the rate, for the time that is billed
    source: TasNetworks, tariff TAS87
    formula: quantity * price * billed_time
    unit: $
