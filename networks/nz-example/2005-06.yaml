format: 1
kind: network
id: nz-example
version: 1.0.0
title: A made-up New Zealand distributor, from revenue to prices
about: >
  No such distributor exists. Every figure and every choice of method is ours, and follows the model approach of the
  Pricing Approaches Working Group: revenue is allocated to load groups, each group gets fixed and congestion prices,
  and the domestic prices are turned into prices for simple meters.
effective: {from: 2005-04-01, to: 2006-03-31}
currency: NZD
methodology:
  allocation: amd-cpd@1
  prices: half-hourly@1
  domestic:
    method: prices/meter-options@1
    with:
      period_price: {formula: "period_price[domestic]", basis: derived}
      group_energy: {formula: "group_energy[domestic]", basis: derived}
dimensions:
  load_group: [domestic, commercial, major, street_lights]
  asset_group: [subtransmission, zone_substations, hv, distribution_substations, lv]
  option: [night_only, controlled, anytime]
calendar:   # the paper's standard winter periods, with a shoulder on either side
  clock: Pacific/Auckland
  periods:
    high:
      - {months: May-Aug, days: weekdays, from: "07:00", to: "11:00"}
      - {months: May-Aug, days: weekdays, from: "17:00", to: "21:00"}
    shoulder:
      - {months: May-Aug, days: weekdays, from: "06:00", to: "07:00"}
      - {months: May-Aug, days: weekdays, from: "11:00", to: "17:00"}
      - {months: May-Aug, days: weekdays, from: "21:00", to: "23:00"}
    low: otherwise
inputs:
  # Revenue
  load_dependent_cost: {value: 24 $m/year, basis: illustrative}
  load_independent_cost: {value: 4 $m/year, basis: illustrative}
  consumer_specific_cost: {unit: $/year, by: [load_group], values: [0, 0, 480000, 0], basis: illustrative}

  # Allocation
  asset_value: {unit: $m, by: [asset_group], values: [45, 30, 105, 45, 75], basis: illustrative}
  uses_assets:
    by: [load_group, asset_group]
    values:
      domestic: [yes, yes, yes, yes, yes]
      commercial: [yes, yes, yes, yes, yes]
      major: [yes, yes, yes, no, no]
      street_lights: [yes, yes, yes, yes, yes]
    basis: illustrative
  anytime_demand: {unit: MVA, by: [load_group], values: [90, 36, 24, 1.5], basis: illustrative}
  coincident_demand: {unit: MVA, by: [load_group], values: [84, 28, 13, 1.2], basis: illustrative}
  is_special_load: {by: [load_group], values: [no, no, no, yes], basis: illustrative}
  direct_share: {unit: "%", by: [load_group], values: [0, 0, 0, 1], basis: illustrative}
  connection_count: {by: [load_group], values: [44000, 5950, 40, 10], basis: illustrative}

  # Prices
  group_capacity: {unit: MVA, by: [load_group], values: [660, 180, 32, 1.5], basis: illustrative}
  fixed_capacity_share: {unit: "%", by: [load_group], values: [30, 40, 40, 100], basis: illustrative}
  congestion_periods: {value: posted, basis: illustrative}
  peak_probability: {unit: "%", by: [period], values: [75, 20, 5], basis: illustrative}
  charged_at: {value: icp, basis: illustrative}
  group_energy:
    unit: GWh
    by: [load_group, period]
    values:
      domestic: [48, 36, 266]
      commercial: [17, 20, 123]
      major: [9, 11, 90]
      street_lights: [0.55, 0.4, 5.05]
    basis: illustrative
  group_loss_factor: {by: [load_group], values: [1.06, 1.06, 1.03, 1.06], basis: illustrative}
  group_power_factor: {value: 0.95, basis: illustrative}
  has_low_fixed_charge: {by: [load_group], values: [yes, no, no, no], basis: illustrative}
  low_user_count: {by: [load_group], values: [16000, 0, 0, 0], basis: illustrative}
  low_user_energy: {unit: GWh, by: [load_group], values: [88, 0, 0, 0], basis: illustrative}

  # Domestic meter options
  hours_per_day: {formula: period_hours / days_in_year, about: The average day of the year, basis: derived}
  option_energy: {unit: GWh, by: [option], values: [20, 90, 240], basis: illustrative}
  option_stage: {by: [option], values: [exclusive, restricted, remainder], basis: illustrative}
  supplied_share:
    about: The share of each period in which an option is supplied
    unit: "%"
    by: [option, period]
    values: {night_only: [0, 0, 40], controlled: [25, 75, 100], anytime: [100, 100, 100]}
    basis: illustrative
  option_hours: {formula: supplied_share * hours_per_day, basis: derived}
  blend_share: {unit: "%", by: [option], values: [0, 40, 60], basis: illustrative}
rules:
  network_revenue:
    about: What every load group's prices return
    formula: sum(forecast_revenue, load_group)
    unit: $m/year
expect:
  - {name: network_revenue, value: 28.48 $m/year, about: 24 + 4 + 0.48}
  - name: target_revenue
    at: {load_group: major}
    about: 480,000 + 40 × 80 + (24 / 150 + 13 / 125) / 2 × 99 % × 24,000,000 × 180 / 300
    value: 2364992 $/year
  - {name: capacity_price, at: {load_group: major}, value: 23.5224 $/kVA/year, about: "40 % × 1,881,792 / 32,000"}
  - {name: low_fixed_charge, at: {load_group: domestic}, value: 15 c/day}
