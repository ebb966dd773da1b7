format: 1
kind: method
id: transmission/none
version: 1.0.0
title: Give no value to transmission
source: Institute for Sustainable Futures, Methodology for Calculating a Local Network Credit, August 2016
about: Use this where the credit leaves transmission out, or where the LRMC already holds it.
rules:
  transmission_lrmc:
    about: No transmission cost is avoided
    source: our addition to section 7.1
    formula: 0
    unit: $/kVA/year
outputs: [transmission_lrmc]
