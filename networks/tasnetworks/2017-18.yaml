format: 1
kind: network
id: tasnetworks
version: 1.0.0
title: TasNetworks, avoided TUoS
about: >
  The locational prices, the loss factors and the methods are TasNetworks'. Applying its 2023 methodology to 2017-18
  is our choice. The generators, the contract capabilities, the power factor and the two winter weeks of load are
  made up, so no amount here is one that TasNetworks paid.
effective: {from: 2017-07-01, to: 2018-06-30}
currency: AUD
methodology:
  eligibility: tasnetworks@1
  avoided_tuos: top-intervals@1
dimensions:
  generator: [landfill_gas, mini_hydro, wind, workshop]
  point: [hobart_virtual, kingston_11kv, bridgewater]
  voltage: [subtransmission, zone_substation, hv, distribution_substation, lv]
  terminal: [
    arthurs_lake, avoca, burnie, bridgewater, derwent_bridge, derby, devonport, emu_bay, electrona, huon_river,
    kermandie, kingston_11kv, kingston_33kv, knights_road, lindisfarne, meadowbank, new_norfolk, newton, port_latta,
    palmerston, queenstown, railton, rosebery, scottsdale, st_marys, sorell, savage_river, smithton, triabunna,
    tungatinah, ulverstone, waddamana, wesley_vale, hobart_virtual, tamar_virtual]
inputs:
  published_price:
    about: The locational price at every terminal substation
    unit: c/kVA/day
    by: [terminal]
    values: {
      arthurs_lake: 17.768, avoca: 17.655, burnie: 16.113, bridgewater: 17.556, derwent_bridge: 184.649,
      derby: 41.898, devonport: 18.135, emu_bay: 21.582, electrona: 25.401, huon_river: 45.384, kermandie: 34.091,
      kingston_11kv: 18.483, kingston_33kv: 22.464, knights_road: 23.866, lindisfarne: 17.661, meadowbank: 18.134,
      new_norfolk: 19.691, newton: 44.174, port_latta: 21.131, palmerston: 18.460, queenstown: 29.574,
      railton: 17.837, rosebery: 16.243, scottsdale: 40.708, st_marys: 26.025, sorell: 22.410, savage_river: 17.190,
      smithton: 25.604, triabunna: 32.480, tungatinah: 58.553, ulverstone: 17.651, waddamana: 31.681,
      wesley_vale: 629.713, hobart_virtual: 17.991, tamar_virtual: 15.190}
    source: TasNetworks, price guide 2017-18, p59
    basis: published
  hobart_dlf:
    by: [voltage]
    values: {subtransmission: 1.0045, zone_substation: 1.0067, hv: 1.0119, distribution_substation: 1.0246, lv: 1.0351}
    source: AEMO, distribution loss factors 2017-18, TasNetworks Hobart
    basis: published
  locational_price:
    by: [point]
    values:
      hobart_virtual: {formula: "published_price[hobart_virtual]"}
      kingston_11kv: {formula: "published_price[kingston_11kv]"}
      bridgewater: {formula: "published_price[bridgewater]"}
    source: TasNetworks, price guide 2017-18, p59
    basis: published
  generator_dlf:
    by: [generator]
    values:
      landfill_gas: {formula: "hobart_dlf[hv]"}
      mini_hydro: {formula: "hobart_dlf[zone_substation]"}
      wind: {formula: "hobart_dlf[subtransmission]"}
      workshop: {formula: "hobart_dlf[lv]"}
    source: The published factor of a made-up connection
    basis: illustrative
  transmission_power_factor: {value: 0.95, basis: illustrative}
  contract_capability: {unit: MW, by: [point], values: [290, 32, 28], basis: illustrative}
  supply_share:
    unit: "%"
    by: [generator, point]
    values:
      landfill_gas: [100, 0, 0]
      mini_hydro: [60, 40, 0]
      wind: [0, 0, 100]
      workshop: [0, 100, 0]
    basis: illustrative
  point_demand:
    {file: made-up-demand.csv, unit: MW, by: [point, interval], clock: market, missing: skip, basis: illustrative}
  generator_export:
    {file: made-up-export.csv, unit: MW, by: [generator, interval], clock: market, missing: skip, basis: illustrative}
  capacity: {unit: kW, by: [generator], values: [2200, 4000, 6000, 20], basis: illustrative}
  has_connection_agreement: {value: true, basis: illustrative}
  is_three_phase: {value: true, basis: illustrative}
  is_registered: {by: [generator], values: [false, false, true, false], basis: illustrative}
  has_standard_connection: {value: false, basis: illustrative}
  has_elected: {value: true, basis: illustrative}
expect:   # The payments were worked out from the two CSV files in a plain loop, apart from the engine.
  - {name: avoided_tuos, at: {generator: landfill_gas}, value: $107288.69, within: $0.005}
  - {name: avoided_tuos, at: {generator: mini_hydro}, value: $162098.84, within: $0.005}
  - {name: avoided_tuos, at: {generator: wind}, value: $91394.95, within: $0.005}
  - {name: avoided_tuos, at: {generator: workshop}, value: 0, about: A micro generator is not eligible}
