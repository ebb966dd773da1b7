format: 1
kind: method
id: common/congestion-price
version: 1.0.0
title: The price of demand in congestion periods
source: Pricing Approaches Working Group, Model Approaches to Distribution Pricing, February 2005
dimensions:
  zone: {optional: true, about: Areas whose costs differ}
  load_group: {optional: true, about: Groups of connections that share a set of prices}
  level: {optional: true}
inputs:
  group_load_dependent_cost:
    {unit: $/year, by: [zone, load_group], amount: true, min: 0, about: A load group's part of the cost of shared assets}
  lrmc:
    unit: $/kVA/year
    may_vary_by: [zone, load_group, level]
    about: >
      Optional. The long run average incremental cost (LRAIC) of a kVA at the grid exit point: each level's own cost
      if it is by level, and otherwise the whole cost of supplying a load group
  group_level:
    label_of: level
    by: [load_group]
    default: {formula: last(level)}
    about: The level at which a load group connects; it must be given if lrmc is by several levels
  fixed_capacity_share:
    unit: "%"
    by: [zone, load_group]
    min: 0
    max: 100 %
    default: 0
    source: section 5.1
    about: With no lrmc, the part of the load-dependent cost that the fixed capacity price recovers
  congestion_periods:
    choices: [posted, dynamic]
    by: [load_group]
    about: Whether congestion periods are published in advance, or signalled when the network is congested
  signalled_period:
    label_of: period
    default: {formula: first(period)}
    about: The period that stands for the signalled hours, where they are dynamic
  peak_probability:
    unit: "%"
    by: [zone, period]
    min: 0
    max: 100 %
    default: 0
    about: The chance that congestion falls in each period, where they are posted
  period_hours: {unit: h/year, by: [period], min: 0, about: "The hours of each period, from a calendar or a forecast"}
  charged_at:
    choices: [gxp, icp]
    by: [load_group]
    about: Whether prices apply at the grid exit point (wholesale delivery) or at the connection (retail delivery)
  metered_at: {choices: [gxp, icp], by: [load_group], default: {formula: charged_at}, about: Where group_energy is measured}
  group_energy:
    {unit: MWh, by: [zone, load_group, period], amount: true, min: 0, about: A load group's energy in the pricing year}
  group_loss_factor:
    by: [zone, load_group, period]
    min: 0.5
    max: 2
    about: The energy at the grid exit point for each unit at a load group's connections
  group_power_factor: {unit: kW/kVA, by: [zone, load_group], min: 0.5, max: 1, about: A load group's power factor}
  congestion_demand:
    unit: kVA
    by: [zone, load_group, period]
    amount: true
    min: 0
    default: {formula: mean_demand}
    source: table 4
    about: The demand that is charged for in each period, measured where prices apply
rules:
  charged_loss_factor:
    about: The energy at the grid exit point for each unit that is charged for
    source: section 5.3
    formula: group_loss_factor if charged_at == "icp" else 1
  charged_energy:
    about: The energy, brought to where prices apply
    source: sections 5.2.1 and 5.3
    formula: group_energy * (group_loss_factor if metered_at == "icp" else 1) / charged_loss_factor / 1 year
    unit: MWh/year
  mean_demand:
    about: A load group's average demand over a period
    source: section 5.2.1
    formula: charged_energy / period_hours / group_power_factor if period_hours > 0 else 0
    unit: kVA
    by: [zone, load_group, period]
  congestion_share:
    about: The part of the signal that each period carries
    source: our reading of section 5.2 and table 4
    formula: peak_probability if congestion_periods == "posted" else (100 % if period == signalled_period else 0)
    unit: "%"
  demand_at_congestion:
    about: The charged demand that is expected when the network is congested, at the grid exit point
    source: section 5.2
    formula: sum(congestion_share * congestion_demand * charged_loss_factor, period)
    unit: kVA
  allocated_lraic:
    about: The load-dependent cost for each kVA, which stands for the LRAIC when none is given
    source: section 5.1
    formula: group_load_dependent_cost / demand_at_congestion if demand_at_congestion > 0 else 0
    unit: $/kVA/year
  intended_signal:
    about: The LRAIC of the levels that a load group uses; or else the allocated cost, less its fixed part
    source: sections 5.1 and 5.2.1
    formula: >-
      (sum(lrmc if level <= group_level else 0, level) if varies_by(lrmc, level) else lrmc) if given(lrmc)
      else allocated_lraic * (1 - fixed_capacity_share)
    unit: $/kVA/year
    by: [zone, load_group]
  congestion_price:
    about: A period's part of the signal, which never recovers more than the load-dependent cost
    source: table 4
    formula: min(intended_signal, allocated_lraic) * congestion_share * charged_loss_factor
    unit: $/kVA/year
    by: [zone, load_group, period]
  congestion_revenue:
    about: What the congestion prices recover
    source: table 4
    formula: sum(congestion_price * congestion_demand, period)
    unit: $/year
  period_price:
    about: The energy price that recovers the same, for meters that record no demand
    source: section 5.2.1, table 6
    formula: congestion_price * congestion_demand / charged_energy if charged_energy > 0 else 0
    unit: c/kWh
    by: [zone, load_group, period]
checks:
  hours_make_a_year:
    about: The periods' hours add to the year
    formula: close(sum(period_hours, period), hours_in_year)
    message: the hours add to {sum(period_hours, period)}, not {hours_in_year}
    mend: Give each period's hours, or add a calendar.
    blame: period_hours
  signal_is_whole:
    about: The probabilities of posted periods add to 100 %
    formula: close(sum(congestion_share, period), 100 %)
    message: the chances of congestion in the posted periods add to {sum(congestion_share, period)}, not 100 %
    mend: Give peak_probability by period.
    blame: peak_probability
  signalled_hours_are_few:
    about: Dynamic congestion periods take no more than a tenth of the year
    source: section 5.2
    formula: congestion_periods == "posted" or period_hours[signalled_period] <= 10 % * hours_in_year
    severity: warning
    message: congestion is signalled for {period_hours[signalled_period]}, and the paper expects about 1 % of the year
    mend: Set signalled_period to the period that stands for congestion.
    blame: period_hours
  period_has_hours:
    about: A period with no hours has no energy and no congestion
    formula: period_hours > 0 or (group_energy == 0 and congestion_share == 0)
    message: a period with no hours has {group_energy} and {congestion_share} of the signal
    mend: Give it some hours, or move its energy and its probability to another period.
    blame: period_hours
  demand_has_energy:
    about: Demand is charged only in a period that has energy
    formula: congestion_demand == 0 or group_energy > 0
    message: a period with no energy has a demand of {congestion_demand}
    mend: Give its energy, or set its demand to 0.
    blame: congestion_demand
  level_is_known:
    about: Each load group's level is given, where lrmc is by several levels
    formula: (given(group_level) or count(level) == 1 or not varies_by(lrmc, level)) if given(lrmc) else true
    message: lrmc is by level, and nothing says at which level each load group connects
    mend: Give group_level by load group.
  signal_has_one_source:
    about: The signal is set by lrmc or by fixed_capacity_share, and not by both
    formula: fixed_capacity_share == 0 if given(lrmc) else true
    message: lrmc sets the congestion price, so a fixed capacity share of {fixed_capacity_share} would have no effect
    mend: Remove fixed_capacity_share. The capacity price recovers whatever the congestion price leaves.
    blame: fixed_capacity_share
  signal_is_a_charge:
    about: The signal is not negative
    formula: intended_signal >= 0
    message: the LRAIC of a load group is {intended_signal}, which would reward demand during congestion
    mend: Check lrmc for the levels that it uses.
    blame: lrmc if given(lrmc) else fixed_capacity_share
  signal_is_sent_in_full:
    about: The load-dependent cost leaves room for the whole LRAIC
    source: section 4.3
    formula: intended_signal <= allocated_lraic or demand_at_congestion == 0
    severity: warning
    message: an LRAIC of {intended_signal} would recover more than the load-dependent cost, so it is cut to {allocated_lraic}
