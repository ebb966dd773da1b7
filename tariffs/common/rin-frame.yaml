format: 1
kind: method
id: common/rin-frame
version: 1.0.0
title: The levels, years and network types of Energeia's tool
source: Energeia, LRMC Methodology Paper, March 2016
dimensions:
  level: {about: "Subtransmission, high voltage and low voltage, in that order"}
  forecast_year: {about: "The years that the notice forecasts, usually five"}
  year: {about: The forecast years and those to which they are projected}
  network_type: {optional: true, about: "CBD, urban, short rural and long rural, or those that the network has"}
rules:
  voltage:
    about: Which of the paper's three voltages a level is
    source: section 3
    formula: '"st" if level == first(level) else "lv" if level == last(level) else "hv"'
  anchor_year:
    about: The forecast year that a year rests on, which is itself or else the last
    source: sections 5.3 and 6.5
    formula: nearest(forecast_year, number(year))
  years_projected:
    about: How many years past the forecast a year is
    source: sections 5.3 and 6.5
    formula: number(year) - number(anchor_year)
  even_share:
    about: An equal share for each network type
    source: appendix A2.1
    formula: 100 % / count(network_type)
    unit: "%"
    by: [network_type]
checks:
  three_levels:
    about: There are three levels
    source: section 3
    formula: count(level) == 3
    message: the build-up has three voltage levels, but level has {count(level)}
    mend: List subtransmission, high voltage and low voltage, in that order; or use the method by-category.
  years_start_together:
    about: The years begin with the forecast
    formula: number(first(year)) == number(first(forecast_year))
    message: year starts at {first(year)}, but forecast_year at {first(forecast_year)}
    mend: Start both in the first year of the forecast.
