format: 1
kind: network
id: isf-ergon-trial
version: 1.0.0
title: ISF's Ergon trial, volumetric credit
about: >
  The paper gives this trial's rates (table 2) without their inputs. We fitted the totals by level and the probability
  to those rates, so they already hold losses, power factor, the benefit share and transmission. The volumetric method
  is the paper's. The window, which is Ergon's business peak, and the year, which gives it the paper's 650 hours, are
  our choices.
effective: {from: 2014-07-01, to: 2015-06-30}   # a year with 65 summer weekdays and 90 summer days
currency: AUD
methodology:
  lrmc: published
  transmission: none
  tiering: single
  credit: volumetric
dimensions:
  level: [upstream, hv, distribution_substation, lv]
calendar:
  clock: Australia/Brisbane
  periods:
    peak:
      - {months: Dec-Feb, days: weekdays, from: "10:00", to: "20:00"}
    off_peak: otherwise
inputs:
  published_as: {value: cumulative, basis: derived}
  published_lrmc: {unit: $/kVA/year, by: [level], values: [286, 525.5, 603, 603], basis: derived}
  dlf: {value: 1, basis: derived}
  power_factor: {value: 1, basis: derived}
  benefit_share: {value: 100 %, basis: derived}
  peak_probability: {unit: "%", by: [period], values: {peak: 35, off_peak: 65}, basis: derived}
expect:
  - {name: period_hours, at: {period: peak}, value: 650 h/year, within: 0.001 h/year}
  - {name: credit_rate, at: {connection: lv, period: peak}, value: 32.5 c/kWh, within: 0.05 c/kWh}
  - {name: credit_rate, at: {connection: distribution_substation, period: peak}, value: 28.3 c/kWh, within: 0.05 c/kWh}
  - {name: credit_rate, at: {connection: hv, period: peak}, value: 15.4 c/kWh, within: 0.05 c/kWh}
  - {name: credit_rate, at: {connection: lv, period: off_peak}, value: 4.8 c/kWh, within: 0.05 c/kWh}
  - {name: credit_rate, at: {connection: distribution_substation, period: off_peak}, value: 4.2 c/kWh, within: 0.05 c/kWh}
  - {name: credit_rate, at: {connection: hv, period: off_peak}, value: 2.3 c/kWh, within: 0.05 c/kWh}
