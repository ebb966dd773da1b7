format: 1
kind: method
id: common/low-fixed-charge
version: 1.0.0
title: A low fixed charge option for small domestic consumers
source: Pricing Approaches Working Group, Model Approaches to Distribution Pricing, February 2005
dimensions:
  zone: {optional: true, about: Areas whose costs differ}
  load_group: {optional: true, about: Groups of connections that share a set of prices}
inputs:
  fixed_cost_per_connection: {unit: $/year, by: [zone, load_group], about: What fixed prices must recover from a connection}
  period_price: {unit: c/kWh, by: [zone, load_group, period], about: The standard energy price}
  connection_count: {by: [zone, load_group], amount: true, min: 0, about: The number of connections in each load group}
  has_low_fixed_charge:
    {type: boolean, by: [load_group], default: false, about: Whether a load group is offered the low fixed charge option}
  fixed_charge_cap:
    {unit: c/day, min: 0, default: 15 c/day, source: section 4, about: The highest fixed charge under that option}
  break_even_energy:
    unit: kWh/year
    by: [zone]
    above: 0
    default: 8000 kWh/year
    source: section 5.2.1
    accepts: {kWh: value / 1 year}
    about: The consumption at which that option costs the same as the standard prices
  low_user_count:
    {by: [zone, load_group], amount: true, min: 0, default: 0, about: How many of the connections take that option}
  low_user_energy:
    {unit: MWh, by: [zone, load_group], amount: true, min: 0, default: 0, about: Their energy in the pricing year}
rules:
  capped_cost:
    about: The part of a connection's fixed cost that is above the cap
    source: section 5.2.1
    formula: max(0, fixed_cost_per_connection - fixed_charge_cap * days_in_year) if has_low_fixed_charge else 0
    unit: $/year
  unpaid_connections:
    about: The number of low users, less the number of break-even consumers that their energy would supply
    source: our addition to section 5.2.1
    formula: low_user_count - low_user_energy / 1 year / break_even_energy
  low_user_surcharge:
    about: The rise in the standard connection price that makes up what low users save
    source: our addition to section 5.2.1
    formula: >-
      capped_cost * unpaid_connections / (connection_count - unpaid_connections)
      if connection_count > unpaid_connections else 0
    unit: $/year
  standard_fixed_charge:
    about: All of a connection's fixed prices, by the day
    source: table 6
    formula: (fixed_cost_per_connection + low_user_surcharge) / days_in_year
    unit: c/day
    by: [zone, load_group]
  low_fixed_charge:
    about: The fixed charge under the option; the standard one where the option is not offered
    source: section 5.2.1
    formula: min(standard_fixed_charge, fixed_charge_cap) if has_low_fixed_charge else standard_fixed_charge
    unit: c/day
    by: [zone, load_group]
  low_user_uplift:
    about: The rise in every energy price that leaves a break-even consumer paying the same
    source: section 5.2.1
    formula: (standard_fixed_charge - low_fixed_charge) * days_in_year / break_even_energy
    unit: c/kWh
  low_user_period_price:
    about: The energy price under the option
    source: section 5.2.1
    formula: period_price + low_user_uplift
    unit: c/kWh
    by: [zone, load_group, period]
checks:
  low_users_are_offered_it:
    about: Low users are some of the connections of a load group that has the option
    formula: low_user_count <= (connection_count if has_low_fixed_charge else 0)
    message: "{low_user_count} connections take the option, of {connection_count if has_low_fixed_charge else 0} that are offered it"
    mend: Set has_low_fixed_charge for this load group, and count low users within connection_count.
    blame: low_user_count
  low_users_have_energy:
    about: Low users' number and energy are given together
    formula: (low_user_count > 0) == (low_user_energy > 0)
    message: "{low_user_count} low users take {low_user_energy}"
    mend: Give both low_user_count and low_user_energy.
    blame: low_user_count
  low_users_use_little:
    about: Low users take no more than the break-even energy, on average
    formula: low_user_energy / 1 year <= low_user_count * break_even_energy
    severity: warning
    message: "{low_user_count} low users take {low_user_energy}, so on average they would pay less on the standard prices"
    mend: Check the unit of low_user_energy.
    blame: low_user_energy
  take_up_is_forecast:
    about: The prices allow for the consumers who will take the option
    formula: capped_cost == 0 or low_user_count > 0
    severity: warning
    message: nobody is forecast to take the low fixed charge option, so revenue will fall short by whatever low users save
    mend: Give low_user_count and low_user_energy.
    blame: has_low_fixed_charge
