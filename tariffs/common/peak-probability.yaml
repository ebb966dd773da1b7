format: 1
kind: method
id: common/peak-probability
version: 1.0.0
title: The chance that the peak falls in each period
source: Institute for Sustainable Futures, Methodology for Calculating a Local Network Credit, August 2016
builds_on: common/period-hours
inputs:
  peak_probability:
    {unit: "%", by: [tier, period], min: 0, max: 100 %, about: The chance that the year's peak falls in each period}
checks:
  probabilities_make_a_whole:
    about: The probabilities add to 100 %
    formula: close(sum(peak_probability, period), 100 %)
    message: the probabilities add to {sum(peak_probability, period)}, not 100 %
    blame: peak_probability
  probability_needs_hours:
    about: A period with no hours has no probability
    formula: period_hours > 0 or peak_probability == 0
    message: a period with no hours has a probability of {peak_probability}, so that value would never be paid
    blame: peak_probability
