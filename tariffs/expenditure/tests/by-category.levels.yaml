format: 1
kind: network
id: test-by-category-levels
version: 1.0.0
title: A share for each category and level
extends: by-category.yaml
inputs:
  included_share:
    by: [category, level]
    values: {augex: [true, 50 %], repex: [false, 10 %], fleet: [false, false], contributions: [true, false]}
expect:
  - name: growth_capex
    at: {level: hv, year: 2021}
    about: 19 - 2
    value: 17 $m
  - name: growth_capex
    at: {level: lv, year: 2021}
    about: 0.5 × 5 + 0.1 × 60
    value: 8.5 $m
