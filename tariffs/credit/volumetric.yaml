format: 1
kind: method
id: credit/volumetric
version: 1.0.0
title: Pay the whole credit for each kWh exported, by period
source: Institute for Sustainable Futures, Methodology for Calculating a Local Network Credit, August 2016
about: >
  This is the paper's recommended method. A kilowatt exported all year earns exactly credit_value.
  By default a generator's own level is not credited, as the paper's principle says. Its table 5 does credit the
  generator's own distribution substation, which credit_own_level reproduces.
builds_on: common/volume-rate
rules:
  capacity_share: {about: None of the value is paid for capacity, source: recommendation 6, formula: 0, unit: "%"}
