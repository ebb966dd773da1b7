format: 1
kind: method
id: common/transmission-power-factor
version: 1.0.0
title: The power factor at the transmission connection
source: Institute for Sustainable Futures, Methodology for Calculating a Local Network Credit, August 2016
inputs:
  power_factor: {unit: kW/kVA, by: [level], min: 0.5, max: 1, about: The power factor of each level}
  transmission_power_factor:
    unit: kW/kVA
    min: 0.5
    max: 1
    default: {formula: "first(power_factor, level)"}
    about: The power factor at the transmission connection
