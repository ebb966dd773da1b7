format: 1
kind: network
id: test-combined-payment
version: 1.0.0
effective: {from: 2017-07-01, to: 2018-06-30}
currency: AUD
methodology: {lrmc: published, transmission: none, tiering: single, credit: combined}
dimensions:
  level: [hv, lv]
calendar:   # 90 days of 4 hours
  clock: market
  periods:
    peak: [{months: Dec-Feb, from: "16:00", to: "20:00"}]
    off_peak: otherwise
inputs:   # A kilowatt at lv is worth $90 a year
  published_as: per_level
  published_lrmc: {unit: $/kVA/year, by: [level], values: [112.5, 50]}
  dlf: 1
  power_factor: 1
  export:   # January has 742 kWh at peak, where the lowest are 3 kW and 5 kW, and 3,717 kWh off peak
    formula: >
      1.5 kWh if interval == "2018-01-01 17:00" else 2.5 kWh if interval == "2018-01-09 16:00"
      else 0 kWh if interval == "2018-01-01 03:00" else 3 kWh
  capacity_share: 40 %
  minimum_count: 2
  peak_probability: {unit: "%", by: [period], values: {peak: 100, off_peak: 0}}
expect:
  - {name: credit_amount, at: {connection: lv, month: 2018-01, period: peak}, value: -$111.30, about: 742 kWh at 15 c}
  - {name: capacity_amount, at: {connection: lv, month: 2018-01}, value: -$49.60, about: 4 kW at 40 c for 31 days}
