format: 1
kind: method
id: common/transmission-charges
version: 1.0.0
title: Transmission charges, brought to $/kVA/year
source: Institute for Sustainable Futures, Methodology for Calculating a Local Network Credit, August 2016
builds_on: common/transmission-power-factor
dimensions:
  level: {optional: true, about: "The levels of the network, where power_factor is given by them"}
inputs:
  locational_charge: &charge
    about: The locational part of the transmission charge
    source: section 7.1; section 8, step 2
    unit: $/kVA/year
    min: 0
    # A kVA carries only power-factor kW, so a price per kW is multiplied. A price per kWh is paid on a steady load.
    accepts:
      $/kVA/day: value * days_in_year
      $/kW/year: value * transmission_power_factor
      $/kW/day: value * days_in_year * transmission_power_factor
      $/kWh: value * hours_in_year * transmission_power_factor
  non_locational_charge: {<<: *charge, about: The non-locational part of the transmission charge}
  common_service_charge: {<<: *charge, about: The common service part of the transmission charge}
  published_transmission_lrmc: {<<: *charge, about: The transmission network's own long run marginal cost}
