format: 1
kind: method
id: own/release
version: 1.0.0
title: A made-up method that uses every key of format 1
about: It stands for no real method.
source: No paper
builds_on: lrmc/published
dimensions:
  band: {labels: [low, high], about: Two bands}
  district: {optional: true}
  connection: {mirrors: level}
inputs:
  capex: {unit: $, by: [level, year], amount: true, min: 0, about: What is spent}
  wacc: {unit: "%", yearly: true, above: 0, max: 30 %, default: 5 %, source: section 1}
  fee:
    unit: $/kVA/year
    may_vary_by: [level]
    accepts:
      $/kVA/day: value * days_in_year
  days: {unit: day/year, default: {formula: days_in_year}}
  life: {whole: true, default: 10}
  included: {unit: "%", by: [band], all_or_nothing: true}
  rounding: {choices: [exact, whole], default: exact}
  charged_level: {label_of: level, default: lv}
  is_existing: {type: boolean, site: true}
  capacity: {unit: [kW, kVA], site: true}
rules:
  present_cost:
    about: The spending at present value
    source: section 2
    formula: npv(capex, wacc, year)
    unit: $
    by: [level]
  upstream: {formula: "sum(lrmc + fee if level < connection else 0, level)", unit: $/kVA/year}
  daily: {formula: "sum(lrmc if level == charged_level else 0, level) / days * sum(included, band)", unit: c/kVA/day}
  share_of_life: {formula: "1 / life if rounding == 'exact' else round(1 / life, 0)", unit: "%"}
  doubled: {formula: 2 * capacity, unit: [kW, kVA]}
  is_old: {formula: is_existing, about: It was there already}
  qualifies: {unless: [is_old]}
checks:
  wacc_is_usual:
    about: The rate is a usual one
    source: section 3
    formula: wacc < 15 %
    severity: warning
    message: the rate is {wacc}
    mend: Lower it.
    blame: wacc
outputs: [present_cost, upstream, share_of_life, doubled, qualifies]
passes_on: [daily]
