format: 1
kind: method
id: lrmc/aic
version: 1.0.0
title: Average incremental cost
source: Energeia, LRMC Methodology Paper, March 2016
about: >
  The present value of the cost of growth, over the present value of the growth. The papers use three forms that give
  different answers, so aic_basis has no default. annual (Energeia) sets each year's new yearly cost against that year's
  rise in demand. cumulative (our reading of Ausgrid's model) sets all the yearly cost so far against demand above the
  base. outlay (Deloitte, section 3.1.2) counts capex when it is spent, and no value left in the assets at the horizon.
builds_on: [common/growth-plan, common/capital-recovery, common/opex-share]
dimensions:
  age: {optional: true, about: "The years since an asset was built: 0, 1 and so on"}
inputs:
  aic_basis: {choices: [annual, cumulative, outlay], about: Which form of the average incremental cost to use}
  opex_phasing:
    about: The share of an asset's opex that begins at each age
    unit: "%"
    by: [age]
    may_vary_by: [level]
    min: 0
    max: 100 %
    default: {formula: 100 % if number(age) == 0 else 0}
rules:
  new_opex:
    about: The yearly opex that begins in each year, on assets built then or before
    source: section 7.1, tables 4 and 5
    formula: opex_share * sum(opex_phasing * earlier(growth_capex, year, number(age)), age)
    unit: $/year
    by: [level, year]
  new_yearly_cost:
    about: The capital charge and the opex that begin in each year
    source: section 3
    formula: capital_recovery_factor * growth_capex + new_opex
    unit: $/year
    by: [level, year]
  incremental_cost:
    about: The cost of growth that is counted in each year
    source: section 3; Deloitte's review for Ausgrid, sections 3.1.2 and 4.4.2
    formula: >
      new_yearly_cost if aic_basis == "annual"
      else running_total(new_yearly_cost, year) if aic_basis == "cumulative"
      else growth_capex / 1 year + running_total(new_opex, year)
    unit: $/year
    by: [level, year]
  incremental_demand:
    about: The year's rise in demand on the annual basis, and otherwise demand above the base
    source: section 3; Deloitte's review for Ausgrid, section 3.1.2
    formula: >-
      peak_demand - (previous(peak_demand, year, base_peak_demand) if aic_basis == "annual" else
      base_peak_demand)
    unit: kVA
    by: [level, year]
  present_cost:
    about: The present value of the cost of growth
    source: section 3
    formula: npv(until(incremental_cost, year, horizon), wacc, year)
    unit: $/year
  present_demand:
    about: The present value of the growth in demand
    source: section 3
    formula: npv(until(incremental_demand, year, horizon), wacc, year)
    unit: kVA
  lrmc:
    about: Each level's own long run marginal cost
    source: section 3
    formula: present_cost / present_demand
    unit: $/kVA/year
    by: [level]
checks:
  demand_grows:
    about: There is growth to spread the cost over
    source: Deloitte's review for Ausgrid, section 5.1
    # Growth under a billionth of the base is only what is left from changing units.
    formula: present_demand > base_peak_demand / 1000000000
    message: >-
      demand does not grow, so it has no average incremental cost; its growth has a present value of
      {present_demand}
    mend: >-
      For flat or falling demand use the lrmc method perturbation, lric or lraic, or the replacement method
      downsizing.
    blame: peak_demand
  phasing_adds_up:
    about: All of an asset's opex begins at some age
    source: table 5
    formula: close(sum(opex_phasing, age), 100 %)
    message: opex_phasing adds to {sum(opex_phasing, age)}, not 100 %
    mend: Give the share that begins at each age, not the share reached by then.
    blame: opex_phasing
  ages_are_ages:
    about: Each label of age is a number of years since building
    formula: number(age) >= 0 and number(age) <= 200
    message: an asset cannot be {number(age)} years old
    mend: Label the ages 0, 1 and so on.
    blame: opex_phasing
  horizon_covers_life:
    about: The outlay basis runs for the life of the assets
    formula: aic_basis != "outlay" or horizon >= asset_life
    severity: warning
    message: the outlay basis charges assets that last {asset_life} to a horizon of {horizon}, which overstates the cost
    mend: Use the cumulative basis, or a longer horizon.
    blame: aic_basis
outputs: [lrmc, total_lrmc]
