format: 1
kind: method
id: common/period-hours
version: 1.0.0
title: The hours of each period
source: Institute for Sustainable Futures, Methodology for Calculating a Local Network Credit, August 2016
dimensions:
  tier: {optional: true}
inputs:
  period_hours: {unit: h/year, by: [tier, period], min: 0, about: The hours of each period; a calendar gives them}
  peak_period: {label_of: period, by: [tier], default: peak, about: The period in which the network peaks}
checks:
  hours_make_a_year:
    about: The periods' hours add to the year
    formula: close(sum(period_hours, period), hours_in_year) if given(period_hours) else true
    message: the hours add to {sum(period_hours, period)}, not {hours_in_year}
    blame: period_hours
  peak_is_short:
    about: The peak is no longer than 500 hours a year
    source: recommendation 6
    formula: period_hours[peak_period] <= 500 h/year if given(period_hours) else true
    severity: warning
    message: the peak has {period_hours[peak_period]}, and the paper advises at most 500
    blame: period_hours
