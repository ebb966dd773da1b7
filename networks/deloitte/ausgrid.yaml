format: 1
kind: network
id: deloitte-ausgrid
version: 1.0.0
title: Ausgrid with Deloitte's settings, from expenditure to credit rates
about: >
  Average incremental cost for growth, and a perturbation of consumption for replacement, as in Deloitte's review. The
  review gives Ausgrid's settings and none of its forecasts, so every amount is illustrative and no result is Ausgrid's.
  The cumulative basis, the 20 years of the growth plan, the peak's months and days, the shoulder and the whole of the
  credit are our choices. The loss factors are AEMO's for an earlier year.
effective: {from: 2019-07-01, to: 2020-06-30}
currency: AUD
methodology:
  expenditure: by-category@1
  lrmc: aic@1
  replacement: probabilistic@1
  transmission: locational-and-non-locational@1
  tiering: single@1
  credit: volumetric@1
dimensions:
  level: [subtransmission, hv, lv]
  year: {from: 2020, to: 2039}
  category: [growth, connections, probabilistic_replacement, general_replacement, non_system, duty_of_care, reliability]
  region: [sydney_south, sydney_north, central_coast, newcastle_and_hunter]
  asset: [switchboard_a, switchboard_b, switchboard_c, switchboard_d, switchboard_e,
          switchboard_f, switchboard_g, switchboard_h, switchboard_i, switchboard_j]
  asset_class: [switchgear, substations, feeders]
calendar:
  clock: Australia/Sydney
  holidays: AU-NSW
  periods:
    peak:
      - {months: Nov-Mar, days: workdays, from: "14:00", to: "20:00"}
      - {months: Jun-Aug, days: workdays, from: "17:00", to: "21:00"}
    shoulder:
      - {months: Nov-Mar, days: workdays, from: "07:00", to: "14:00"}
      - {months: Jun-Aug, days: workdays, from: "07:00", to: "17:00"}
    off_peak: otherwise
inputs:
  # Growth
  wacc: {value: 4.2 %, basis: published, source: &aic "Deloitte Access Economics, review for Ausgrid, section 4.4.2"}
  asset_life: {value: 40 years, basis: published, source: *aic}
  opex_share: {value: 2 %, basis: published, source: *aic}
  aic_basis: {value: cumulative, basis: derived, source: *aic, about: Our reading of "capital expenditure is annuitized"}
  included_share:
    by: [category]
    values:
      growth: true
      connections: true
      probabilistic_replacement: false   # it follows consumption, and is priced below
      general_replacement: false
      non_system: false
      duty_of_care: false
      reliability: false
    basis: published
    source: Deloitte Access Economics, review for Ausgrid, sections 4.3 and 4.4.1
  expenditure: {file: tables/expenditure.csv, unit: $m, by: [category, level, year], basis: illustrative}
  regional_demand: {file: tables/peak-demand.csv, unit: MVA, by: [region, level, year], basis: illustrative}
  regional_base_demand: {file: tables/base-peak-demand.csv, unit: MVA, by: [region, level], basis: illustrative}
  peak_demand: {formula: "sum(regional_demand, region)", basis: illustrative}
  base_peak_demand: {formula: "sum(regional_base_demand, region)", basis: illustrative}

  # Replacement
  asset_cost: {file: tables/switchgear.csv, columns: {value: Cost}, unit: $m, by: [asset], basis: illustrative}
  unserved_energy:
    {file: tables/switchgear.csv, columns: {value: Unserved energy}, unit: MWh, by: [asset], basis: illustrative}
  failure_probability: {file: tables/failure-probability.csv, by: [asset, year], basis: illustrative}
  vcr: {value: 40 $/kWh, basis: illustrative}
  forecast_consumption: {formula: 25000 GWh * 1.005 ^ position(year), basis: illustrative}
  modelled_class:
    {value: switchgear, basis: published, source: "Deloitte Access Economics, review for Ausgrid, section 4.4.3"}
  class_expenditure:
    about: Switchgear is about a third, as the review says
    unit: $m
    by: [asset_class]
    values: {switchgear: 147, substations: 120, feeders: 174}
    basis: illustrative
  period_risk_share: {unit: "%", by: [period], values: {peak: 45, shoulder: 25, off_peak: 30}, basis: illustrative}
  period_energy_share: {unit: "%", by: [period], values: {peak: 15, shoulder: 20, off_peak: 65}, basis: illustrative}

  # Credit
  dlf:
    by: [level]
    values: {subtransmission: 1.0059, hv: 1.0155, lv: 1.0479}
    source: AEMO, distribution loss factors 2017-18, Ausgrid
    basis: published
  power_factor: {value: 0.95, basis: illustrative}
  locational_charge: {value: 1.50 $/kW/month, basis: illustrative}
  non_locational_charge: {value: 0.40 c/kWh, basis: illustrative}
  peak_probability: {unit: "%", by: [period], values: {peak: 90, shoulder: 8, off_peak: 2}, basis: illustrative}
expect:
  - {name: lrmc.capital_recovery_factor, value: 5.2037 %/year, within: 0.0001 %/year, about: 0.042 / (1 - 1.042^-40)}
  - {name: peak_demand, at: {level: subtransmission, year: 2039}, value: 6800 MVA, about: "5,800 + 20 × 50"}
