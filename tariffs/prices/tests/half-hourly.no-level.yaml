format: 1
kind: network
id: test
version: 1.0.0
title: An LRMC by level needs each load group's level
extends: half-hourly.yaml
inputs:
  group_level: null
expect:
  - {fails: level_is_known}
