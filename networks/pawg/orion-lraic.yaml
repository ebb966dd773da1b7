format: 1
kind: network
id: orion-lraic
version: 1.0.0
title: Orion's peak price, from PAWG annex 4
about: >
  The method and the figures are Orion's, as the annex quotes them. They give $70.63/kVA/year, and Orion published $96.
  The tax rate is our addition: the annex calls its return post-tax and states no rate, and 33 % gives $96.82.
effective: {from: 2003-04-01, to: 2004-03-31}
currency: NZD
methodology:
  lrmc: lraic@1
dimensions:
  level: [network]
inputs:
  replacement_cost:
    <<: &annex {basis: published, source: "PAWG, Model Approaches to Distribution Pricing, annex 4, appendix"}
    value: $822m
  maximum_load: {<<: *annex, value: 550 MVA}
  load_dependent_share: {<<: *annex, value: 46 %}
  wacc: {<<: *annex, value: 8 %}
  asset_life: {<<: *annex, value: 50 years}
  opex_share: {<<: *annex, value: 2.1 %}
  tax_rate: {value: 33 %, basis: illustrative}
expect:
  - {name: unit_cost, value: 688 $/kVA, within: 1 $/kVA, about: As published}
  - {name: lrmc, value: 96 $/kVA/year, within: 1 $/kVA/year, about: As published}
  - {name: lrmc, set: {tax_rate: 0 %}, value: 70.63 $/kVA/year, within: 0.01 $/kVA/year, about: 687.49 × (0.08174 + 0.021)}
