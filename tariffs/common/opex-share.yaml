format: 1
kind: method
id: common/opex-share
version: 1.0.0
title: Operating cost as a share of capital cost
source: Energeia, LRMC Methodology Paper, March 2016
inputs:
  opex_share:
    about: What an asset costs to run each year, as a share of its capital cost
    unit: "%/year"
    may_vary_by: [level]
    min: 0
    max: 100 %
    default: 0
