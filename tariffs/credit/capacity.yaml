format: 1
kind: method
id: credit/capacity
version: 1.0.0
title: Pay the whole credit for capacity held through the peak period
source: Institute for Sustainable Futures, Methodology for Calculating a Local Network Credit, August 2016
about: >
  This is option 2 of the paper's section 6, which was not trialled. It takes no probabilities.
  By default a generator's own level is not credited, as the paper's principle says. Its table 5 does credit the
  generator's own distribution substation, which credit_own_level reproduces.
builds_on: common/capacity-rate
rules:
  capacity_share: {about: All of the value is paid for capacity, source: "section 6, option 2", formula: 100 %, unit: "%"}
