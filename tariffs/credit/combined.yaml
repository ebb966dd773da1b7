format: 1
kind: method
id: credit/combined
version: 1.0.0
title: Pay part of the credit for capacity, and the rest by volume
source: Institute for Sustainable Futures, Methodology for Calculating a Local Network Credit, August 2016
about: >
  This is option 3 of the paper's section 6. Its trials set capacity_share to the part of the network's own tariffs that
  demand charges recover, and found that a payment on the lowest export is likely to pay generators too little.
  By default a generator's own level is not credited, as the paper's principle says. Its table 5 does credit the
  generator's own distribution substation, which credit_own_level reproduces.
builds_on: [common/volume-rate, common/capacity-rate]
