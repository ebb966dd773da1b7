format: 1
kind: method
id: lrmc/perturbation
version: 1.0.0
title: Turvey's perturbation of an optimised plan
source: Deloitte Access Economics, review of LRMC methods for Ausgrid's 2019 tariff structure statement
about: >
  Plan the network twice: for the forecast, and for a small and lasting rise or fall in it. Costs that are the same in
  both plans cancel, so nobody need decide which costs growth causes, and the forecast itself may be falling. No value
  is counted for assets at the horizon, so both plans should run well past the projects that move.
builds_on: [common/planning-horizon, common/total-lrmc]
inputs:
  base_cost: {unit: $, by: [level, year], amount: true, about: The capex and opex of the best plan for the forecast}
  revised_cost:
    {unit: $, by: [level, year], amount: true, about: The capex and opex of the best plan for revised demand}
  peak_demand: {unit: kVA, by: [level, year], amount: true, min: 0, about: The forecast peak demand on each level}
  revised_peak_demand:
    {unit: kVA, by: [level, year], amount: true, min: 0, about: Peak demand after a lasting rise or fall}
rules:
  cost_change:
    about: The present value of the change in cost
    source: section 3.1.1
    formula: npv(until(revised_cost - base_cost, year, horizon), wacc, year)
    unit: $
  demand_change:
    about: The present value of the change in demand
    source: section 3.1.1
    formula: npv(until(revised_peak_demand - peak_demand, year, horizon), wacc, year)
    unit: kVA
  lrmc:
    about: Each level's own long run marginal cost
    source: section 3.1.1
    formula: cost_change / demand_change / 1 year
    unit: $/kVA/year
    by: [level]
checks:
  demand_changes:
    about: The revised demand differs from the forecast
    formula: abs(demand_change) > max(peak_demand, year) / 1000000000
    message: revised_peak_demand has the same present value as peak_demand, so there is no change to divide by
    mend: Raise or lower the forecast at every level, by an amount that lasts.
    blame: revised_peak_demand
  cost_follows_demand:
    about: Cost moves the same way as demand
    formula: cost_change * demand_change >= 0
    severity: warning
    message: demand changes by {demand_change} but cost by {cost_change}, so the LRMC is negative
    mend: Check that the two plans are the right way round, and that each is the cheapest for its demand.
    blame: revised_cost
outputs: [lrmc, total_lrmc]
