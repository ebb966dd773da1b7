format: 1
kind: method
id: lrmc/lraic
version: 1.0.0
title: Long run average incremental cost of the existing network
source: Pricing Approaches Working Group, Model Approaches to Distribution Pricing, February 2005
about: >
  The yearly cost of the part of today's network that depends on load, over today's maximum load. No forecast is needed,
  so it suits flat or falling demand. Orion's $96/kVA/year in annex 4 does not follow from its stated inputs, which give
  $70.63. Its 8 % return is after tax, and a tax_rate of 33 %, which the paper does not state, gives $96.82.
builds_on: [common/capital-recovery, common/opex-share, common/total-lrmc]
inputs:
  replacement_cost: {unit: $, by: [level], amount: true, min: 0, about: The optimised replacement cost of the assets}
  load_dependent_share: {unit: "%", by: [level], min: 0, max: 100 %, about: The share of that cost that depends on load}
  maximum_load: {unit: kVA, by: [level], amount: true, above: 0, about: The maximum load on each level}
  tax_rate: {unit: "%", min: 0, max: 90 %, default: 0, about: "The company tax rate, where wacc is after tax"}
rules:
  unit_cost:
    about: The load-dependent investment behind each kVA of maximum load
    source: section 4.1, annex 4
    formula: replacement_cost * load_dependent_share / maximum_load
    unit: $/kVA
    by: [level]
  capital_recovery_factor:
    about: The level yearly charge that repays a dollar, with its return before tax, over the life of the asset
    source: section 4.1, annex 4
    formula: annuity(wacc / (1 - tax_rate), asset_life)
    unit: "%/year"
  lrmc:
    about: Each level's own long run marginal cost
    source: section 4.1, annex 4
    formula: unit_cost * (capital_recovery_factor + opex_share)
    unit: $/kVA/year
    by: [level]
outputs: [unit_cost, lrmc, total_lrmc]
