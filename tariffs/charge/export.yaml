format: 1
kind: method
id: charge/export
version: 1.0.0
title: A charge for each kWh exported above a free allowance
source: Network price lists of Ausgrid, Ergon Energy, SA Power Networks and TasNetworks
about: >
  An allowance that is carried forward covers later days of the same billing period, and never earlier ones.
  A billing period is charged in the month in which it ends.
builds_on: common/charge-bills
inputs:
  export: {unit: kWh, by: [interval], site: true, about: Energy to the grid}
  allowance: {unit: kWh/day, min: 0, default: 0, about: The export that is free on each day with data}
  carry_forward: {type: boolean, default: false, about: Whether an unused allowance passes to later days}
rules:
  metered: {about: Exports are charged, source: "SA Power Networks, tariff RESELE", formula: export, unit: kWh}
  surplus:
    about: The day's export less its allowance
    source: SA Power Networks, tariff RESELE
    formula: daily_energy - allowance * 1 day if counts else 0
    unit: kWh
  charged:
    about: The export that no allowance covered. With carry-forward, that is the most by which exports ever ran ahead.
    source: SA Power Networks, tariff RESELE
    formula: >
      max(0, mean_highest_by(running_total_by(surplus, bill_end), 1, bill_end)) if carry_forward
      else sum_by(max(0, surplus), bill_end)
    unit: kWh
  quantity:
    about: That of the billing periods which end in the month
    source: SA Power Networks, tariff RESELE
    formula: sum_by(only(charged, date == bill_end), date_month)
    unit: kWh
  amount: {about: The energy at the rate, source: "SA Power Networks, tariff RESELE", formula: quantity * price, unit: $}
