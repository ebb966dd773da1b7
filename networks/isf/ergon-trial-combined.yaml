format: 1
kind: network
extends: ergon-trial.yaml
id: isf-ergon-trial-combined
version: 1.0.0
title: ISF's Ergon trial, combined volumetric and capacity credit (table 3)
about: >
  The combined method is the paper's. The capacity share is our own, worked back from its table 3.
methodology:
  credit: combined
inputs:
  capacity_share: {value: 50 %, basis: derived}
expect:
  - {name: credit_rate, at: {connection: lv, period: peak}, value: 16.2 c/kWh, within: 0.06 c/kWh}
  - {name: credit_rate, at: {connection: distribution_substation, period: peak}, value: 14.2 c/kWh, within: 0.06 c/kWh}
  - {name: credit_rate, at: {connection: hv, period: peak}, value: 7.7 c/kWh, within: 0.06 c/kWh}
  - {name: credit_rate, at: {connection: lv, period: off_peak}, value: 2.4 c/kWh, within: 0.06 c/kWh}
  - {name: credit_rate, at: {connection: distribution_substation, period: off_peak}, value: 2.1 c/kWh, within: 0.06 c/kWh}
  - {name: credit_rate, at: {connection: hv, period: off_peak}, value: 1.1 c/kWh, within: 0.06 c/kWh}
  - {name: capacity_rate, at: {connection: lv}, value: 3.35 $/kW/day, within: 0.005 $/kW/day}
  - {name: capacity_rate, at: {connection: distribution_substation}, value: 2.92 $/kW/day, within: 0.005 $/kW/day}
  - {name: capacity_rate, at: {connection: hv}, value: 1.59 $/kW/day, within: 0.005 $/kW/day}
