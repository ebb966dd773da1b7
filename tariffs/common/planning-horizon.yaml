format: 1
kind: method
id: common/planning-horizon
version: 1.0.0
title: The years that count in a present value
source: Energeia, LRMC Methodology Paper, March 2016
builds_on: common/real-wacc
dimensions:
  year: {about: "The years of the forecast, in order and with none left out"}
inputs:
  horizon:
    about: How many years count, from the first. By default all those listed do.
    source: section 5.3
    unit: year
    min: 1 year
    whole: true
    default: {formula: count(year) * 1 year}
checks:
  years_reach_horizon:
    about: There are figures for every year of the horizon
    formula: horizon <= count(year) * 1 year
    message: the horizon is {horizon}, but only {count(year)} years are listed
    mend: Shorten the horizon, or list more years under `dimensions`.
    blame: horizon
