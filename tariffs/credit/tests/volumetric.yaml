format: 1
kind: network
id: test-credit-volumetric
version: 1.0.0
title: A credit worked by hand
effective: {from: 2017-07-01, to: 2018-06-30}
currency: AUD
methodology: {tiering: single, credit: volumetric}
dimensions:
  level: [subtransmission, hv, lv]
  period: [peak, shoulder, off_peak]
inputs:
  lrmc: {unit: $/kVA/year, by: [level], values: [19, 36, 80]}
  transmission_lrmc: 38 $/kVA/year
  dlf: {by: [level], values: [1.01, 1.05, 1.1]}
  power_factor: {by: [level], values: [0.95, 0.9, 0.8]}
  period_hours: {unit: h/year, by: [period], values: [400, 0, 8360]}
  peak_probability: {unit: "%", by: [period], values: [95, 0, 5]}
expect:
  - {name: adjusted_lrmc, at: {connection: lv, level: hv}, value: 37.7142857143 $/kVA/year, about: 36 × 1.1 / 1.05}
  - {name: adjusted_lrmc, at: {connection: hv, level: hv}, value: 0}
  - {name: adjusted_lrmc, at: {connection: hv, level: lv}, value: 0}
  - name: credit_value
    at: {connection: lv}
    about: 80 % × (20 × 1.1 / 1.01 + 40 × 1.1 / 1.05 + 40 × 1.1)
    value: 86.1495520981 $/kW/year
  - {name: credit_rate, at: {connection: lv, period: peak}, value: 20.4605186233 c/kWh, about: × 95 % / 400 h}
  - {name: credit_rate, at: {period: shoulder}, value: 0, about: A period with no hours pays nothing}
  - {name: adjusted_lrmc, at: {connection: hv, level: hv}, value: 36 $/kVA/year, set: {credit_own_level: yes}}
  - {name: adjusted_lrmc, at: {connection: hv, level: lv}, value: 0, set: {credit_own_level: yes}}
  - name: adjusted_lrmc
    at: {connection: lv, level: hv}
    set: {downsizing_lrmc: 10 $/kVA/year, export_lrmc: 4 $/kVA/year}
    value: 44 $/kVA/year
    about: (36 + 10 - 4) × 1.1 / 1.05
  - {name: credit_value, at: {connection: lv}, value: 0, set: {export_lrmc: 500 $/kVA/year}, about: Never a charge}
  - {fails: probabilities_make_a_whole, set: {"peak_probability[peak]": 94 %}}
  - {fails: hours_make_a_year, set: {"period_hours[peak]": 424 h/year}}
  - {fails: probability_needs_hours, set: {"peak_probability[shoulder]": 5 %, "peak_probability[off_peak]": 0}}
  - {fails: peak_is_short, set: {"period_hours[peak]": 501 h/year, "period_hours[off_peak]": 8259 h/year}}
  - {fails: peak_is_likely, set: {"peak_probability[peak]": 89 %, "peak_probability[off_peak]": 11 %}}
  - {fails: share_is_enough, set: {benefit_share: 69 %}}
  - {fails: losses_rise_downstream, set: {"dlf[lv]": 1.04}}
  - {fails: unknown-label, set: {peak_period: evening}}
