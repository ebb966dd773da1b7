format: 1
kind: network
id: test-lrmc-published
version: 1.0.0
title: Totals are differenced; each level's own cost is not
effective: {from: 2017-07-01, to: 2018-06-30}
currency: AUD
methodology: {lrmc: published}
dimensions:
  level: [subtransmission, hv, lv]
inputs:
  published_as: cumulative
  published_lrmc: {unit: $/kVA/year, by: [level], values: [20, 50, 140]}
expect:
  - {name: lrmc, at: {level: subtransmission}, value: 20 $/kVA/year}
  - {name: lrmc, at: {level: lv}, value: 90 $/kVA/year}
  - {name: total_lrmc, at: {level: lv}, value: 140 $/kVA/year}
  - {name: lrmc, at: {level: lv}, value: 140 $/kVA/year, set: {published_as: per_level}}
  - {name: total_lrmc, at: {level: lv}, value: 210 $/kVA/year, set: {published_as: per_level}}
  - {fails: total_rises_downstream, set: {"published_lrmc[lv]": 49 $/kVA/year}}
