format: 1
kind: method
id: lrmc/simplified-turvey
version: 1.0.0
title: Bring the whole plan forward, or put it back
source: Deloitte Access Economics, review of LRMC methods for Ausgrid's 2019 tariff structure statement
about: >
  A lasting step in demand is taken to move the plan without changing it. The paper gives the idea and no formula: we
  take the step that moves the plan by a year to be a year's mean growth. It needs the same forecasts as aic, and
  counts capex alone. Section 3.1.3 moves the next project, and section 3.2 the whole plan, which we follow.
builds_on: common/growth-plan
inputs:
  shift:
    about: How far the plan is brought forward. A negative shift defers it.
    source: section 3.1.3
    unit: year
    may_vary_by: [level]
    min: -50 years
    max: 50 years
    default: 1 year
rules:
  present_capex:
    about: The present value of the plan
    source: section 3.1.3
    formula: npv(until(growth_capex, year, horizon), wacc, year)
    unit: $
  cost_change:
    about: What moving the plan adds to its present value
    source: section 3.1.3, step 2; section 3.2
    formula: present_capex * ((1 + wacc) ^ (shift / 1 year) - 1)
    unit: $
  final_peak_demand:
    about: The peak demand in the last year of the horizon
    source: section 3.1.3, step 3
    formula: sum(peak_demand if position(year) * 1 year == horizon else 0, year)
    unit: kVA
  mean_rise:
    about: The mean yearly rise in demand
    source: section 3.1.3, step 3
    formula: (final_peak_demand - base_peak_demand) / horizon
    unit: kVA/year
  demand_change:
    about: The present value of the lasting step in demand that would move the plan so far
    source: section 3.1.3, step 3
    formula: npv(until(shift * mean_rise, year, horizon), wacc, year)
    unit: kVA
  lrmc:
    about: Each level's own long run marginal cost
    source: section 3.1.3
    formula: cost_change / demand_change / 1 year
    unit: $/kVA/year
    by: [level]
checks:
  demand_grows:
    about: Demand grows, so that a step in it moves the plan
    formula: final_peak_demand - base_peak_demand > base_peak_demand / 1000000000
    message: demand does not grow; it goes from {base_peak_demand} to {final_peak_demand}
    mend: >-
      For flat or falling demand use the lrmc method perturbation, lric or lraic, or the replacement method
      downsizing.
    blame: peak_demand
  plan_moves:
    about: The shift is not zero
    formula: shift != 0
    message: a shift of 0 changes neither cost nor demand
    mend: Give 1 year to bring the plan forward, or -1 year to defer it.
    blame: shift
  timing_has_a_cost:
    about: Spending sooner costs something
    formula: wacc > 0
    severity: warning
    message: at a wacc of 0 % it costs nothing to move the plan, so the LRMC is 0
    mend: Use aic, which also counts the wearing out of the assets.
    blame: wacc
outputs: [lrmc, total_lrmc]
