format: 1
kind: network
id: test-by-category-undecided
version: 1.0.0
title: A category with no decision is refused
extends: by-category.yaml
inputs:
  included_share: {by: [category], values: {augex: true, repex: 2.5 %, contributions: true}}
expect:
  - {fails: missing-cell}
