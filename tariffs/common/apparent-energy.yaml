format: 1
kind: method
id: common/apparent-energy
version: 1.0.0
title: Apparent energy from real and reactive energy
source: Network price lists of Ausgrid, Ergon Energy, SA Power Networks and TasNetworks
inputs:
  import: {unit: kWh, by: [interval], site: true, about: Energy to the customer}
  reactive: {unit: kVArh, by: [interval], site: true, about: "Reactive energy, the Q channels less the K channels"}
rules:
  apparent:
    about: The root of the sum of the squares. A half hour with no reactive reading counts its real energy alone.
    source: Ausgrid, tariff EA305
    formula: sqrt((import * 1 kVA/kW)^2 + (reactive * 1 kVA/kVAr if present(reactive) else 0)^2)
    unit: kVAh
