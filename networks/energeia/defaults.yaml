format: 1
kind: network
id: energeia-defaults
version: 1.0.0
title: Energeia's tool with its default settings
about: >
  The settings of Energeia's table 1, with its mappings of augex and repex to voltage. Extend this file, and replace
  every illustrative input with your own. The paper prints no input data, so the amounts are made up and belong to no
  network. Spreading each level's cost over the demand that it carries is our choice.
effective: {from: 2015-07-01, to: 2016-06-30}
currency: AUD
methodology:
  expenditure: rin@1
  lrmc: aic@1
  system:   # the same cost over all network types together
    method: lrmc/aic@1
    with:
      growth_capex: {formula: level_growth_capex, basis: derived}
      peak_demand: {formula: level_peak_demand, basis: derived}
      base_peak_demand: {formula: level_base_peak_demand, basis: derived}
separately_by: [network_type]
inputs:
  # Energeia's settings
  aic_basis: {value: annual, basis: published, source: "Energeia, LRMC Methodology Paper, section 3"}
  horizon: {value: 25 years, basis: published, source: &table_1 "Energeia, LRMC Methodology Paper, table 1"}
  opex_share:
    {unit: "%", by: [level], values: {subtransmission: 1.5, hv: 2.0, lv: 2.5}, basis: published, source: *table_1}
  opex_phasing: {unit: "%", by: [age], values: [0, 60, 0, 0, 40], basis: published, source: *table_1}
  augex_voltage:
    file: tables/augex-voltage.csv
    columns: {value: Voltage}
    by: [augex_group]
    basis: published
    source: Energeia, LRMC Methodology Paper, table 3 and section 6.1.1
  repex_voltage:
    about: The names are shortened. Where our copy lists a voltage band once for several groups, each group has it.
    file: tables/repex-voltage.csv
    columns: {value: Voltage}
    by: [repex_category]
    basis: published
    source: Energeia, LRMC Methodology Paper, table 7

  # The network's figures
  wacc: {value: 4.2 %, basis: illustrative}
  system_demand: {file: tables/demand.csv, unit: MW, by: [poe, forecast_year], basis: illustrative}
  base_system_demand: {unit: MW, by: [poe], values: {poe10: 4000, poe50: 3700}, basis: illustrative}
  demand_share: {unit: "%", by: [level], values: {subtransmission: 8, hv: 12, lv: 80}, basis: illustrative}
  level_demand_basis: {value: carried, basis: illustrative}
  power_factor: {value: 0.95, basis: illustrative}
  dlf: {by: [level], values: {subtransmission: 1.01, hv: 1.03, lv: 1.07}, basis: illustrative}
  augex: {file: tables/augex.csv, unit: $m, by: [augex_group, forecast_year], basis: illustrative}
  zone_substation_share: {value: 70 %, basis: illustrative}
  repex: {file: tables/repex.csv, unit: $m, by: [repex_category, forecast_year], basis: illustrative}
  line_length: {unit: km, by: [level], values: {subtransmission: 4000, hv: 30000, lv: 16000}, basis: illustrative}
  connex: {file: tables/connections.csv, unit: $m, by: [customer_type, level, forecast_year], basis: illustrative}
  overheads: &summary
    {file: tables/capex-summary.csv, unit: $m, by: [forecast_year], basis: illustrative}
  other_capex: *summary
  capital_contributions: *summary
  hv_feeder_capex: &capex
    {file: tables/network-types.csv, unit: $m, by: [network_type], basis: illustrative}
  distribution_substation_capex: *capex
  hv_feeder_capacity: &capacity
    {file: tables/network-types.csv, unit: MVA, by: [network_type], basis: illustrative}
  distribution_substation_capacity: *capacity
  new_connections: {file: tables/network-types.csv, by: [network_type], basis: illustrative}
expect:
  - {name: expenditure.projected_demand, at: {year: 2025}, value: 4431.025 MW, about: "4,210 × 4,210 / 4,000"}
  - name: expenditure.level_augex
    at: {level: subtransmission, forecast_year: 2016}
    about: 9 + 30 % of 20
    value: $15m
  - name: expenditure.repex_level_share
    at: {repex_category: Poles staking, level: lv}
    about: 16,000 km of 46,000
    value: 34.7826 %
    within: 0.0001 %
dimensions:
  level: [subtransmission, hv, lv]
  network_type: [cbd, urban, short_rural, long_rural]
  forecast_year: {from: 2016, to: 2020}
  year: {from: 2016, to: 2040}
  age: [0, 1, 2, 3, 4]
  customer_type: [residential, commercial_and_industrial, subdivision, embedded_generation]
  augex_group: [
    subtransmission_lines, substations_and_switching_stations, hv_feeders, hv_feeder_land, distribution_substations,
    distribution_substation_land, lv_feeders, lv_feeder_land, other_assets]
  repex_category: [
    Poles staking, Poles wood to 1 kV, Poles wood 1-11 kV, Poles wood 11-22 kV, Poles wood 22-66 kV,
    Poles wood 66-132 kV, Poles wood over 132 kV, Poles concrete to 1 kV, Poles concrete 1-11 kV,
    Poles concrete 11-22 kV, Poles concrete 22-66 kV, Poles concrete 66-132 kV, Poles concrete over 132 kV,
    Poles steel to 1 kV, Poles steel 1-11 kV, Poles steel 11-22 kV, Poles steel 22-66 kV, Poles steel 66-132 kV,
    Poles steel over 132 kV, Poles bollards and unknown, Poles other, Pole tops to 1 kV, Pole tops 1-11 kV,
    Pole tops 11-22 kV, Pole tops 22-66 kV, Pole tops 66-132 kV, Pole tops over 132 kV, Conductors to 1 kV,
    Conductors 1-11 kV, Conductors 11-22 kV SWER, Conductors 11-22 kV single phase,
    Conductors 11-22 kV multiple phase, Conductors 22-66 kV, Conductors 66-132 kV, Conductors over 132 kV,
    Cables to 1 kV, Cables 1-11 kV, Cables 11-22 kV, Cables 22-33 kV, Cables 33-66 kV, Cables 66-132 kV,
    Cables over 132 kV, Services to 11 kV residential simple, Services to 11 kV residential simple overhead,
    Services to 11 kV residential simple underground, Services to 11 kV residential complex,
    Services to 11 kV business simple, Services to 11 kV business simple overhead,
    Services to 11 kV business simple underground, Services to 11 kV business complex,
    Services to 11 kV subdivision complex, Services 11-22 kV business, Services 11-22 kV subdivision,
    Services 22-33 kV business, Services 22-33 kV subdivision, Services 33-66 kV business,
    Services 33-66 kV subdivision, Services 66-132 kV business, Services 66-132 kV subdivision,
    Services over 132 kV business, Services over 132 kV subdivision,
    Transformers pole to 22 kV to 60 kVA single phase, Transformers pole to 22 kV 60-600 kVA single phase,
    Transformers pole to 22 kV over 600 kVA single phase, Transformers pole to 22 kV to 60 kVA multiple phase,
    Transformers pole to 22 kV 60-600 kVA multiple phase, Transformers pole to 22 kV over 600 kVA multiple phase,
    Transformers kiosk to 22 kV to 60 kVA single phase, Transformers kiosk to 22 kV 60-600 kVA single phase,
    Transformers kiosk to 22 kV over 600 kVA single phase, Transformers kiosk to 22 kV to 60 kVA multiple phase,
    Transformers kiosk to 22 kV 60-600 kVA multiple phase, Transformers kiosk to 22 kV over 600 kVA multiple phase,
    Transformers ground under 22 kV to 60 kVA single phase, Transformers ground under 22 kV 60-600 kVA single phase,
    Transformers ground under 22 kV over 600 kVA single phase,
    Transformers ground under 22 kV to 60 kVA multiple phase,
    Transformers ground under 22 kV 60-600 kVA multiple phase,
    Transformers ground under 22 kV over 600 kVA multiple phase, Transformers ground 22-33 kV to 15 MVA,
    Transformers ground 22-33 kV 15-40 MVA, Transformers ground 22-33 kV over 40 MVA,
    Transformers ground 33-66 kV to 15 MVA, Transformers ground 33-66 kV 15-40 MVA,
    Transformers ground 33-66 kV over 40 MVA, Transformers ground 66-132 kV to 100 MVA,
    Transformers ground 66-132 kV over 100 MVA, Transformers ground over 132 kV to 100 MVA,
    Transformers ground over 132 kV over 100 MVA, Transformers pole over 22 kV to 60 kVA,
    Transformers pole over 22 kV 60-600 kVA, Transformers regulators, Switchgear under 1 kV breaker,
    Switchgear 1-11 kV breaker, Switchgear to 11 kV fuse, Switchgear to 11 kV switch, Switchgear to 11 kV breaker,
    Switchgear to 11 kV indoor breaker, Switchgear 11-22 kV fuse, Switchgear 11-22 kV switch,
    Switchgear 11-22 kV breaker, Switchgear 11-22 kV indoor breaker, Switchgear 22-33 kV fuse,
    Switchgear 22-33 kV switch, Switchgear 22-33 kV breaker, Switchgear 22-33 kV indoor breaker,
    Switchgear 33-66 kV fuse, Switchgear 33-66 kV switch, Switchgear 33-66 kV breaker,
    Switchgear 33-66 kV indoor breaker, Switchgear 66-132 kV switch, Switchgear 66-132 kV breaker,
    Switchgear over 132 kV switch, Switchgear over 132 kV breaker, SCADA field devices, SCADA communications network,
    SCADA master station, SCADA local wiring, SCADA communications sites, SCADA communications linear, SCADA AFLC,
    Lighting luminaires major road, Lighting luminaires minor road, Lighting brackets major road,
    Lighting brackets minor road, Lighting lamps major road, Lighting lamps minor road, Lighting columns major road,
    Lighting columns minor road, Distribution substations other, Distribution voltage regulation,
    Tower anti-climb devices, Tower footings, Tower refurbishment, Zone and subtransmission substations other,
    Buildings, Zone CLC equipment, Zone general, Zone protection and control, STS protection and control,
    STS reactors and capacitors, Subtransmission overhead easements, STS buildings, STS communications,
    STS DC systems, STS general, Zone reactors and capacitors, Environmental management,
    Plant and stations miscellaneous, Zone buildings and property, VBRC SWER ACRs, TV interference,
    Current transformers, Voltage transformers, Capacitor banks, SVC, Refurbishment Orange North 66 kV busbar,
    Refurbishment low clearances, Refurbishment Tamworth 66 kV feeders, Refurbishment Terranora 110 kV towers,
    Refurbishment Yarrandale to Gilgandra, Refurbishment Wagga 66 kV feeders, Refurbishment Queanbeyan to Googong,
    Refurbishment Taree to Forster, Refurbishment Dubbo to Nyngan, Refurbishment Gunnedah to Narrabri,
    Refurbishment Taree 33 kV feeders, Refurbishment lines balancing items,
    Refurbishment subtransmission balancing items, Customer metering and load control, Accruals and adjustments]
