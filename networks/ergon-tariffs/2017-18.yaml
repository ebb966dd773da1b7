format: 1
kind: network
id: ergon-tariffs
version: 1.0.0
title: Ergon Energy, the tariffs of its worked bills
effective: {from: 2017-07-01, to: 2018-06-30}
currency: AUD
about: >
  The rates are Ergon's. EC66TOUT1 and EXCESS_KVAR hold only the charges that its worked bills use. The choice of charge
  types is ours, and so are the calendar quarters, which stand in for a meter's own read_dates.
dimensions:
  block: [first, second, third]
calendar:   # Ergon's business peak
  clock: market
  periods:
    peak:
      - {months: Dec-Feb, days: weekdays, from: "10:00", to: "20:00"}
    off_peak: otherwise
price_list:
  ERIBT1:
    title: Residential inclining block
    source: Ergon Energy, network tariff guide 2017-18
    basis: published
    charges:
      service: {type: fixed, rate: $1.25/day}
      energy:
        type: block
        rate: [2.15 c/kWh, 6.15 c/kWh, 9.60 c/kWh]
        starts_at: [0, 2.74 kWh/day, 16.43 kWh/day]
        round_to: 0.01 kWh/day
        billing_period: {value: quarter, basis: illustrative, source: The worked bills are for about 90 days}
  EC66TOUT1:
    title: Seasonal time-of-use demand, 66 kV
    source: Ergon Energy, network tariff guide 2017-18, p34-42
    basis: published
    charges:
      capacity: {type: contract-capacity, rate: $6/kVA/month}
      demand: {type: demand, rate: $11/kVA/month, period: peak}
      energy: {type: energy, rate: 0.4 c/kWh, months: Mar-Nov}
  EXCESS_KVAR:
    title: Excess reactive power
    source: Ergon Energy, network tariff guide 2017-18, p34-42
    basis: published
    charges:
      reactive: {type: excess-reactive, rate: $4/kVAr, compliant_power_factor: 0.95}
expect:
  - {name: EC66TOUT1.capacity.amount, set: {contract_capacity: 4000 kVA}, value: "$24,000", about: The worked bills}
  - {name: EXCESS_KVAR.reactive.allowed, set: {contract_capacity: 6000 kVA}, value: 1873 kVAr, about: The worked bill}
