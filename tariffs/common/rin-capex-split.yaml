format: 1
kind: method
id: common/rin-capex-split
version: 1.0.0
title: Each network type's share of capex
source: Energeia, LRMC Methodology Paper, March 2016
builds_on: common/rin-frame
inputs:
  hv_feeder_capex: &capex
    about: The capex on HV feeders, from RIN table 2.4.6. Needed where there are network types.
    unit: $
    by: [network_type]
    amount: true
    min: 0
  distribution_substation_capex: {<<: *capex, about: The capex on distribution substations}
rules:
  feeder_split:
    about: Each network type's share of the capex on HV feeders
    source: appendix A2.1, step 1
    formula: hv_feeder_capex / sum(hv_feeder_capex, network_type) if given(hv_feeder_capex) else even_share
    unit: "%"
  substation_split:
    about: Each network type's share of the capex on distribution substations
    source: appendix A2.1, step 1
    formula: >
      distribution_substation_capex / sum(distribution_substation_capex, network_type)
      if given(distribution_substation_capex) else even_share
    unit: "%"
checks:
  capex_can_be_split:
    about: Where there are network types, the figures that split capex are given
    formula: count(network_type) == 1 or (given(hv_feeder_capex) and given(distribution_substation_capex))
    message: nothing says how to split capex between the network types
    mend: Give hv_feeder_capex and distribution_substation_capex by network_type, or remove that dimension.
