format: 1
kind: method
id: tiering/single
version: 1.0.0
title: One set of periods and probabilities for the whole network
source: Institute for Sustainable Futures, Methodology for Calculating a Local Network Credit, August 2016
dimensions:
  tier: {optional: true}
rules:
  level_in_tier: {about: Every level is in the one tier, source: recommendation 6, formula: "true"}
  transmission_in_tier: {about: Transmission is in the one tier, source: recommendation 6, formula: "true"}
checks:
  one_tier:
    about: There is only one tier
    formula: count(tier) == 1
    message: there are {count(tier)} tiers, and each would be paid the whole value
    mend: Remove the tier dimension, or choose two-tier.
passes_on: [level_in_tier, transmission_in_tier]
