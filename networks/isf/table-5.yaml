format: 1
kind: network
id: isf-table-5
version: 1.0.0
title: ISF's example of the loss uplift, with illustrative periods
about: >
  The LRMCs, the loss factors and the loss uplift are the paper's. Its printed total of 257 $/kVA/year is for figures
  that add to 267. The periods, the power factor and leaving out transmission are our choices.
effective: {from: 2016-07-01, to: 2017-06-30}
currency: AUD
methodology:
  lrmc: published
  transmission: none
  tiering: single
  credit: volumetric
dimensions:
  level: [subtransmission, zone_substation, hv_feeder, distribution_substation, lv]
  period: [peak, off_peak]
inputs:
  published_as: {value: per_level, basis: published, source: "Methodology for Calculating a Local Network Credit, table 5"}
  published_lrmc:
    unit: $/kVA/year
    by: [level]
    values: [24, 33, 69, 48, 93]
    source: Methodology for Calculating a Local Network Credit, table 5
    basis: published
  dlf:
    by: [level]
    values: [1.0019, 1.0052, 1.0293, 1.0350, 1.0490]
    source: Methodology for Calculating a Local Network Credit, table 5
    basis: published
  credit_own_level:
    by: [connection]
    values: [false, false, false, true, false]
    source: Methodology for Calculating a Local Network Credit, table 5
    basis: derived
  power_factor: {value: 0.9, basis: illustrative}
  period_hours: {unit: h/year, by: [period], values: {peak: 500, off_peak: 8260}, basis: illustrative}
  peak_probability: {unit: "%", by: [period], values: {peak: 90, off_peak: 10}, basis: illustrative}
expect:
  # Published
  - {name: adjusted_lrmc, at: {connection: distribution_substation, level: subtransmission}, value: 24.8 $/kVA/year, within: 0.05 $/kVA/year}
  - {name: adjusted_lrmc, at: {connection: distribution_substation, level: zone_substation}, value: 34 $/kVA/year, within: 0.05 $/kVA/year}
  - {name: adjusted_lrmc, at: {connection: distribution_substation, level: hv_feeder}, value: 69.4 $/kVA/year, within: 0.05 $/kVA/year}
  - {name: adjusted_lrmc, at: {connection: distribution_substation, level: distribution_substation}, value: 48 $/kVA/year, within: 0.05 $/kVA/year}
  - {name: adjusted_lrmc, at: {connection: distribution_substation, level: lv}, value: 0 $/kVA/year, within: 0.001 $/kVA/year}
  # 80 % × (24.7929 + 33.9783 + 69.3821 + 48) / 0.9, then × 90 % / 500 h
  - {name: credit_value, at: {connection: distribution_substation}, value: 156.581 $/kW/year, within: 0.001 $/kW/year}
  - {name: credit_rate, at: {connection: distribution_substation, period: peak}, value: 28.1845 c/kWh, within: 0.0005 c/kWh}
