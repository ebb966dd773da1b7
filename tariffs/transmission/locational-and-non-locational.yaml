format: 1
kind: method
id: transmission/locational-and-non-locational
version: 1.0.0
title: Count the locational and non-locational charges
source: Institute for Sustainable Futures, Methodology for Calculating a Local Network Credit, August 2016
about: >
  The paper's trials used this option.
  A figure may be per kW or per kVA, by the day, month or year, or per kWh. A price per kW is multiplied by the power
  factor to give one per kVA; our copy of the paper's step 2 is unclear on this, and the units settle it.
builds_on: common/transmission-charges
inputs: {common_service_charge: null, published_transmission_lrmc: null}
rules:
  transmission_lrmc:
    about: The transmission cost that a kVA less of peak demand avoids
    source: section 7.1, option 4
    formula: locational_charge + non_locational_charge
    unit: $/kVA/year
outputs: [transmission_lrmc]
