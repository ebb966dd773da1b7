format: 1
kind: method
id: common/charge-bills
version: 1.0.0
title: Energy by day, and the billing period of each day
source: Network price lists of Ausgrid, Ergon Energy, SA Power Networks and TasNetworks
builds_on: common/charge
inputs:
  metered: {unit: kWh, by: [interval], site: true, about: The energy that is charged}
  billing_period: {choices: [month, quarter, year], default: month, about: How often a bill is drawn up}
  read_dates: {type: boolean, by: [date], about: "The last day of each billing period, in place of billing_period"}
rules:
  ends_bill:
    about: Whether a billing period ends on this day. Quarters end in March, June, September and December.
    source: Ergon Energy, network tariff guide 2017-18, p34-42
    formula: >
      read_dates if given(read_dates)
      else date_month != following(date_month, date, last(month))
      and (billing_period == "month" or (billing_period == "quarter" and ends_quarter[date_month]))
  ends_quarter:
    about: Whether a quarter ends in this month
    source: Ergon Energy, network tariff guide 2017-18, p34-42
    formula: month_number / 3 == round(month_number / 3)
  bill_end:
    about: The day on which each day's billing period ends. The pricing year's last day ends one too.
    source: Ergon Energy, network tariff guide 2017-18, p34-42
    formula: next_where(ends_bill, date)
  counts:
    about: Whether a day has data and is in a month that is charged
    source: Ergon Energy, network tariff guide 2017-18, p34-42
    formula: has_data and applies[date_month]
  daily_energy:
    about: The day's energy, in the period or in each period
    source: Ergon Energy, network tariff guide 2017-18, p34-42
    formula: >
      (sum_by(metered, interval_date, interval_period)[period] if given(period)
      else sum_by(metered, interval_date, interval_period) if varies(rate, "period")
      else sum_by(metered, interval_date)) if counts else 0
    unit: kWh
