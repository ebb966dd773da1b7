format: 1
kind: network
id: sapn-tariffs
version: 1.0.0
title: SA Power Networks, two proposed tariffs
effective: {from: 2025-07-01, to: 2026-06-30}
currency: AUD
about: >
  The rates and rules are those that SA Power Networks proposed. The choice of charge types is ours, and so are
  RESELE's monthly billing period and the use of South Australia's public holidays for LBAD's workdays.
calendar:
  clock: Australia/Adelaide
  periods:
    peak:
      - {from: "17:00", to: "21:00"}
    solar:
      - {from: "10:00", to: "16:00"}
    shoulder: otherwise
calendars:
  business:
    clock: Australia/Adelaide
    holidays: AU-SA
    periods:
      peak:
        - {days: workdays, from: "07:00", to: "21:00"}
      off_peak: otherwise
  summer_evenings:
    clock: Australia/Adelaide
    periods:
      peak:
        - {months: Nov-Mar, from: "17:00", to: "21:00"}
      off_peak: otherwise
price_list:
  RESELE:
    title: Residential Electrify
    source: SA Power Networks, pricing proposal 2025-26
    basis: published
    charges:
      service: {type: fixed, rate: $0.6185/day}
      energy: {type: energy, rate: {peak: 31.98 c/kWh, shoulder: 9.49 c/kWh, solar: 2.84 c/kWh}}
      export: {type: export, rate: 1.00 c/kWh, period: solar, allowance: 9 kWh/day, carry_forward: true}
      export_reward: {type: export-reward, rate: 12.25 c/kWh, period: peak, months: Nov-Mar}
  LBAD:
    title: Large business annual demand
    source: SA Power Networks, pricing proposal 2025-26
    basis: published
    calendar: business
    charges:
      service: {type: fixed, rate: $8.2192/day}
      energy: {type: energy, rate: {peak: 9.58 c/kWh, off_peak: 5.99 c/kWh}}
      peak_demand:
        {type: daily-demand, rate: 30.49 c/kVA/day, calendar: summer_evenings, period: peak, rolling_months: 12}
      anytime_demand: {type: demand, rate: 6.30 c/kVA/day, rolling_months: 12}
expect:
  - {name: LBAD.service.amount, at: {month: 2025-09}, value: $246.576, about: 30 days at $8.2192}
  - {name: LBAD.peak_demand.billed_days, at: {month: 2025-07}, value: 31 day, about: It is billed all year}
  - {name: RESELE.export_reward.applies, at: {month: 2026-04}, value: false, about: The reward ends with March}
