format: 1
kind: network
id: test
version: 1.0.0
title: Avoided losses at two levels
effective: {from: 2017-07-01, to: 2018-06-30}
currency: AUD
methodology: {losses: retailer-value}
dimensions:
  level: [hv, lv]
  period: [peak, off_peak]
inputs:
  dlf: {by: [level], values: [1.02, 1.07]}
  transmission_loss_factor: 1.03
  wholesale_price: {unit: $/MWh, by: [period], values: [120, 40]}
expect:
  - {name: avoided_losses, at: {connection: hv}, value: 5 %, about: 2 % + 3 %}
  - {name: avoided_loss_rate, at: {connection: lv, period: peak}, value: 1.2 c/kWh, about: (2 % + 5 % + 3 %) × 12 c}
  - {name: avoided_loss_rate, at: {connection: lv, period: off_peak}, set: {avoids_own_level_losses: "false"}, value: 0.2 c/kWh}
  - {fails: losses_are_avoided, set: {transmission_loss_factor: 0.95}}
