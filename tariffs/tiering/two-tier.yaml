format: 1
kind: method
id: tiering/two-tier
version: 1.0.0
title: Tiers of levels, each with its own periods and probabilities
source: Institute for Sustainable Futures, Methodology for Calculating a Local Network Credit, August 2016
about: >
  The upstream network and the local one often peak at different times. Each tier uses the calendar of its name in
  `calendars`. Values and rates are by tier, and a half hour earns the sum of its tiers' rates. The paper trialled
  two tiers, and found that they added too little to be worth their complexity.
dimensions:
  tier: {about: "The tiers, such as system and local"}
inputs:
  level_tier: {label_of: tier, by: [level], about: The tier that each level is in}
  transmission_tier: {label_of: tier, about: "The tier that holds the transmission value, if there is any"}
rules:
  level_in_tier: {about: Whether a level's value is paid in a tier, source: table 7, formula: level_tier == tier}
  transmission_in_tier:
    about: Whether the transmission value is paid in a tier
    source: table 7
    formula: transmission_tier == tier if given(transmission_tier) else false
checks:
  tier_is_used:
    about: Each tier holds some value
    formula: any(level_in_tier, level) or transmission_in_tier
    severity: warning
    message: no level is in this tier, so it pays nothing
    blame: level_tier
passes_on: [level_in_tier, transmission_in_tier]
