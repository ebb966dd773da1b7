format: 1
kind: network
id: test-from-history-year
version: 1.0.0
title: A whole year at one site, and none at another, give no warning
effective: {from: 2017-07-01, to: 2018-06-30}
currency: AUD
methodology: {peak_probability: from-history}
dimensions: {site: [town, closed], tier: [system]}
calendar:
  clock: market
  periods:
    peak: [{months: Jun, from: "22:00", to: "24:00"}]
    off_peak: otherwise
inputs:
  site_demand: {formula: 'only((position(past_interval) - 1) * 1 MW, site == "town")'}
  site_tier: system
expect:
  - {name: peak_probability, at: {period: peak}, value: 40 %, about: Four of the year's last ten half hours}
  - {name: days_of_readings, at: {site: town}, value: 365 day}
