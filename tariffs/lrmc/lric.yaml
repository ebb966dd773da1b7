format: 1
kind: method
id: lrmc/lric
version: 1.0.0
title: Long run incremental cost of a model network
source: Energeia, LRMC Methodology Paper, March 2016
about: >
  Cost a new network, of the distributor's usual layout and equipment, that serves a stated increment of demand. The
  United Kingdom's model uses 500 MW. The increment has no default, since it must be the one that was costed. No
  forecast is needed, so it suits flat or falling demand.
builds_on: [common/capital-recovery, common/opex-share, common/total-lrmc]
dimensions:
  model_asset: {optional: true, about: "The kinds of asset in the model network, which may differ in life"}
inputs:
  model_cost: {unit: $, by: [level, model_asset], amount: true, min: 0, about: The cost of building the model network}
  increment:
    about: The peak demand that each level of the model network serves
    source: appendix A1.3
    unit: kVA
    may_vary_by: [level]
    above: 0
    accepts: {kW: value / power_factor}
  power_factor: {unit: kW/kVA, by: [level], above: 0, max: 1, about: Needed when the increment is in kW or MW}
  asset_life:
    about: The life of the assets
    source: table 1
    unit: year
    may_vary_by: [level, model_asset]
    min: 1 year
    max: 200 years
    default: 40 years
rules:
  yearly_cost:
    about: The capital charge and the opex of the model network
    source: appendix A1.3
    formula: sum(model_cost * (capital_recovery_factor + opex_share), model_asset)
    unit: $/year
  lrmc:
    about: Each level's own long run marginal cost
    source: appendix A1.3
    formula: yearly_cost / increment
    unit: $/kVA/year
    by: [level]
outputs: [lrmc, total_lrmc]
