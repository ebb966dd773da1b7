format: 1
kind: method
id: common/level-tiers
version: 1.0.0
title: The tier in which each level's cost counts
source: Institute for Sustainable Futures, Methodology for Calculating a Local Network Credit, August 2016
dimensions:
  tier: {optional: true}
inputs:
  level_in_tier: {type: boolean, by: [tier, level], default: true, about: "From the tiering method, if there is one"}
checks:
  level_counts_once:
    about: Each level is in exactly one tier
    formula: count(level_in_tier, tier) == 1
    message: this level's cost would count in {count(level_in_tier, tier)} tiers
    mend: "Choose `tiering: two-tier`, or remove the tier dimension."
