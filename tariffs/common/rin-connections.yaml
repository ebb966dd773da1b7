format: 1
kind: method
id: common/rin-connections
version: 1.0.0
title: Connections capex and capital contributions, by level and network type
source: Energeia, LRMC Methodology Paper, March 2016
builds_on: common/rin-frame
dimensions:
  customer_type: {optional: true, about: The customer types of RIN table 2.5.2}
inputs:
  connex:
    about: Connections capex, from RIN table 2.5.2
    unit: $
    by: [customer_type, level, forecast_year]
    amount: true
    min: 0
  capital_contributions:
    about: What customers pay towards connections, from RIN table 2.1.1, as negative amounts
    unit: $
    by: [forecast_year]
    amount: true
    max: 0
    default: 0
  include_connections: {type: boolean, default: true, source: table 1, about: Whether connections count as growth}
  include_contributions:
    {type: boolean, default: false, source: table 1, about: Whether capital contributions are deducted from connections}
  new_connections:
    about: The forecast number of new connections, from RIN table 3.4.2.2. Needed where there are network types.
    by: [network_type]
    amount: true
    min: 0
  connex_growth:
    about: The yearly growth in connex past the forecast. By default it is the forecast's own compound rate.
    source: section 6.5
    unit: "%"
    yearly: true
    min: -100 %
    default:
      formula: >
        (last(total_connex, forecast_year) / first(total_connex, forecast_year)) ^ (1 / (count(forecast_year) - 1)) - 1
        if first(total_connex, forecast_year) > 0 and count(forecast_year) > 1 else 0
rules:
  level_connex:
    about: Connections capex at each level
    source: section 6.3.1
    formula: sum(connex, customer_type)
    unit: $
  total_connex:
    about: All connections capex
    source: section 6.3
    formula: sum(level_connex, level)
    unit: $
  connection_split:
    about: Each network type's share of new connections
    source: section 6.3.2; appendix A2.1, step 6
    formula: new_connections / sum(new_connections, network_type) if given(new_connections) else even_share
    unit: "%"
  type_connex:
    about: Connections capex for each network type
    source: section 6.3.2
    formula: level_connex * connection_split
    unit: $
    by: [network_type, level, forecast_year]
  type_contributions:
    about: Capital contributions, split in the same ratio as connections capex
    source: section 6.3.2
    formula: capital_contributions * type_connex / total_connex if include_contributions and total_connex > 0 else 0
    unit: $
    by: [network_type, level, forecast_year]
checks:
  connex_can_be_split:
    about: Where there are network types, the figures that split connections are given
    formula: count(network_type) == 1 or given(new_connections)
    message: nothing says how to split connections between the network types
    mend: Give new_connections by network_type, or remove that dimension.
  connex_adds_back:
    about: The levels and network types add back to all connections capex
    formula: close(sum(type_connex, network_type, level), total_connex)
    message: the parts of connex do not add back to {total_connex}
    mend: Give connex for the whole network. The method splits it by network_type.
    blame: connex
  contributions_have_connections:
    about: Contributions are deducted only where both they and connections are there
    formula: not include_contributions or (include_connections and given(capital_contributions))
    message: capital contributions are switched on, but connections are off or no contributions are given
    mend: Set include_connections to true and give capital_contributions, or set include_contributions to false.
    blame: include_contributions
  contributions_are_covered:
    about: Customers pay no more than connections cost
    formula: not include_contributions or -capital_contributions <= total_connex
    message: customers contribute {-capital_contributions} to connections that cost {total_connex}
    mend: Give connex before contributions, and leave out contributions to other works.
    blame: capital_contributions
  connex_trend_is_steady:
    about: The first and last years of connex give a growth rate that can be projected
    formula: >
      given(connex_growth) or last(years_projected, year) == 0 or not include_connections
      or (abs(connex_growth) <= 10 %
      and (first(total_connex, forecast_year) > 0 or max(total_connex, forecast_year) == 0))
    severity: warning
    message: >-
      connex goes from {first(total_connex, forecast_year)} to {last(total_connex, forecast_year)}, and is
      projected at {connex_growth} a year on those two figures alone
    mend: Give connex_growth, the yearly rate that you expect past the forecast.
    blame: connex
