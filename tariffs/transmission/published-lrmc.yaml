format: 1
kind: method
id: transmission/published-lrmc
version: 1.0.0
title: Take the transmission network's published LRMC
source: Institute for Sustainable Futures, Methodology for Calculating a Local Network Credit, August 2016
about: >
  This is what the paper's recommendation 7 asks for, where a transmission network publishes one.
  A figure may be per kW or per kVA, by the day, month or year, or per kWh. A price per kW is multiplied by the power
  factor to give one per kVA; our copy of the paper's step 2 is unclear on this, and the units settle it.
builds_on: common/transmission-charges
inputs: {locational_charge: null, non_locational_charge: null, common_service_charge: null}
rules:
  transmission_lrmc:
    about: The transmission cost that a kVA less of peak demand avoids
    source: section 7.1, option 1
    formula: published_transmission_lrmc
    unit: $/kVA/year
outputs: [transmission_lrmc]
