format: 1
kind: method
id: common/generator-injection
version: 1.0.0
title: What each generator injects at each transmission connection point
source: TasNetworks, Avoided Transmission Use of System Methodology, 2023
dimensions:
  generator: {optional: true, about: The embedded generators}
  point: {optional: true, about: The transmission connection points}
  level: {optional: true, about: "The levels of the network, where another method gives power_factor by them"}
inputs:
  point_demand:
    {unit: MW, by: [point, interval], amount: true, about: "The demand metered at the point, with the generators running"}
  generator_export: {unit: MW, by: [generator, interval], amount: true, about: What the generator sends into the network}
  generator_dlf: {by: [generator], min: 0.5, max: 2, about: The generator's distribution loss factor}
  supply_share:
    unit: "%"
    by: [generator, point]
    min: 0
    max: 100 %
    default: 100 %
    source: section 2.3
    about: The share of the generator's export that relieves each point
  eligible: {type: boolean, by: [generator], default: true, about: From the eligibility method}
  eligible_days:
    unit: day
    accepts: {day/year: value * 1 year}
    by: [generator]
    min: 0
    default: {formula: days_in_year * 1 year}
    source: section 2.3 (b)
    about: The days of the year on which the generator was eligible
  power_factor:
    {unit: kW/kVA, by: [point, level], min: 0.5, max: 1, about: Needed only where a price or a capability is in kVA}
  transmission_power_factor:
    unit: kW/kVA
    by: [point]
    min: 0.5
    max: 1
    default: {formula: "first(power_factor, level)"}
    about: The power factor at the point
  skip_everywhere:
    type: boolean
    default: true
    about: Whether a half hour skipped in any series is left out at every point, or only at the points that it bears on
rules:
  supplies:
    about: An eligible generator is assessed at each point that it relieves
    source: sections 2.2 and 2.3
    formula: eligible and supply_share > 0
    by: [generator, point]
  injection:
    about: The generator's export, adjusted for losses and apportioned to the point
    source: section 2.3 (a)
    formula: max(generator_export, 0) / generator_dlf * supply_share if supplies else 0
    unit: MW
    by: [generator, point, interval]
  is_metered:
    about: A half hour counts only if no series skips it
    source: our reading of section 2.3 (a), which assumes complete data
    formula: >
      all(present(point_demand), point) and all(present(generator_export), generator) if skip_everywhere
      else present(point_demand) and all(present(injection), generator)
    by: [point, interval]
checks:
  shares_make_a_whole:
    about: Each generator's supply shares add to 100 %
    formula: close(sum(supply_share, point), 100 %)
    message: the generator's supply shares add to {sum(supply_share, point)}, not 100 %
    mend: Give supply_share by generator and point, with 0 where a generator does not relieve a point.
    blame: supply_share
  days_fit_the_year:
    about: No generator is eligible for longer than the year
    formula: eligible_days <= days_in_year * 1 year
    message: eligible_days is {eligible_days}, and the year has {days_in_year * 1 year}
    blame: eligible_days
  exports_are_not_negative:
    about: No export is negative
    formula: not any(generator_export < 0, interval)
    severity: warning
    message: "{count(generator_export < 0, interval)} half hours have a negative export, which counts as none"
    mend: Check that the data gives export as a positive number.
    blame: generator_export
