"""Prices against plain calculations on seeded random inputs, and the revenue that they return."""

from itertools import product

import pytest
from pytest import approx

from rules_engine import load

LEVELS, PERIODS = ["grid", "hv", "lv"], ["peak", "shoulder", "low"]
ZONES, GROUPS = ["north", "south"], ["homes", "shops", "plant"]


def split(draw, total, labels):
    parts = {label: draw.uniform(1, 9) for label in labels}
    return {label: total * part / sum(parts.values()) for label, part in parts.items()}


@pytest.mark.parametrize("tiers", [["one"], ["system", "local"]])
def test_prices_from_lrmc_share_their_inputs_with_a_credit(worked, draw, tiers):
    lrmc = {level: draw.uniform(0, 200) for level in LEVELS}
    factor = {level: draw.uniform(0.7, 1) for level in LEVELS}
    tier_of = {level: draw.choice(tiers) for level in LEVELS}
    hours, chance = (
        {(t, p): x for t in tiers for p, x in split(draw, whole, PERIODS).items()} for whole in (8760, 100)
    )
    months = draw.randint(1, 12)
    figure = worked(
        {"lrmc": "published", "prices": "from-lrmc", "transmission": "none", "credit": "volumetric"}
        | {"tiering": "two-tier" if len(tiers) > 1 else "single"},
        {"level": LEVELS, "period": PERIODS, "tier": tiers},
        {
            "published_as": "per_level",
            "published_lrmc": ("$/kVA/year", "level", lrmc),
            "power_factor": ("", "level", factor),
            "period_hours": ("h/year", "tier period", hours),
            "peak_probability": ("%", "tier period", chance),
            "demand_months": months,
            "dlf": 1,
        }
        | ({"level_tier": ("", "level", tier_of), "transmission_tier": "system"} if len(tiers) > 1 else {}),
    )
    cost = {
        (t, level): sum(lrmc[up] / factor[up] for up in LEVELS[: n + 1] if tier_of[up] == t)
        for t in tiers
        for n, level in enumerate(LEVELS)
    }
    by_period = figure("time_of_use_price")
    assert by_period == approx({(t, v, p): cost[t, v] * chance[t, p] / hours[t, p] for t, v in cost for p in PERIODS})
    assert figure("monthly_demand_price") == approx({key: each / months for key, each in cost.items()})
    assert figure("flat_price") == approx({v: 100 * sum(cost[t, v] for t in tiers) / 8760 for v in LEVELS})
    assert sum(by_period[t, "lv", p] * hours[t, p] for t, p in hours) == approx(figure("flat_price")["lv"] * 8760)
    assert [figure("credit_rate")[t, "lv", p] for t, p in hours] == approx(
        [0.8 * by_period[t, "hv", p] for t, p in hours]
    )


def test_prices_follow_an_lrmc_that_is_derived_from_expenditure(network):
    path = network(
        "extends: deloitte/ausgrid\nmethodology: {prices: from-lrmc}\n", effective="{from: 2019-07-01, to: 2020-06-30}"
    )
    result = load(path).run({"power_factor": 0.8})
    per_kw = sum(row["value"] for row in result.rows("lrmc")) / 0.8
    assert result.value("flat_price", level="lv") == approx(100 * per_kw / 8784)


@pytest.mark.parametrize("has_lrmc", [True, False])
def test_half_hourly_prices_times_quantities_return_the_target(worked, draw, has_lrmc):
    keys = list(product(ZONES, GROUPS))
    cells = [(*key, period) for key in keys for period in PERIODS]
    own, overhead, shared = ({key: draw.uniform(0.2 * most, most) for key in keys} for most in (1e4, 9e4, 9e5))
    count, capacity = ({key: draw.randint(300, most) for key in keys} for most in (900, 9000))
    energy, loss = {cell: draw.uniform(1500, 9000) for cell in cells}, {cell: draw.uniform(1, 1.1) for cell in cells}
    hours, chance = split(draw, 8760, PERIODS), split(draw, 100, PERIODS)
    charged = {"homes": "icp", "shops": "gxp", "plant": draw.choice(["gxp", "icp"])}
    metered = {group: draw.choice(["gxp", "icp"]) for group in GROUPS}
    timing = {"homes": "posted", "shops": draw.choice(["posted", "dynamic"]), "plant": "dynamic"}
    lrmc, fixed_share, factor = {key: draw.uniform(20, 400) for key in keys}, draw.uniform(0, 1), draw.uniform(0.8, 1)
    low_count = {(z, g): draw.randint(1, count[z, g]) * (g == "homes") for z, g in keys}
    low_energy = {key: low_count[key] * draw.uniform(1, 4) for key in keys}
    figure = worked(
        {"prices": "half-hourly"},
        {"zone": ZONES, "load_group": GROUPS, "period": PERIODS},
        {
            "consumer_specific_cost": ("$/year", "zone load_group", own),
            "group_load_independent_cost": ("$/year", "zone load_group", overhead),
            "group_load_dependent_cost": ("$/year", "zone load_group", shared),
            "connection_count": ("", "zone load_group", count),
            "group_capacity": ("kVA", "zone load_group", capacity),
            "group_energy": ("MWh", "zone load_group period", energy),
            "group_loss_factor": ("", "zone load_group period", loss),
            "group_power_factor": factor,
            "period_hours": ("h/year", "period", hours),
            "peak_probability": ("%", "period", chance),
            "congestion_periods": ("", "load_group", timing),
            "charged_at": ("", "load_group", charged),
            "metered_at": ("", "load_group", metered),
            "has_low_fixed_charge": ("", "load_group", {group: group == "homes" for group in GROUPS}),
            "low_user_count": ("", "zone load_group", low_count),
            "low_user_energy": ("MWh", "zone load_group", low_energy),
        }
        | ({"lrmc": ("$/kVA/year", "zone load_group", lrmc)} if has_lrmc else {"fixed_capacity_share": fixed_share}),
    )
    for key in keys:
        group = key[1]
        losses = {p: loss[*key, p] for p in PERIODS}
        at_grid = {p: 1000 * energy[*key, p] * (losses[p] if metered[group] == "icp" else 1) for p in PERIODS}
        billed = {p: at_grid[p] / (losses[p] if charged[group] == "icp" else 1) for p in PERIODS}
        share = {p: chance[p] / 100 if timing[group] == "posted" else p == "peak" for p in PERIODS}
        average = shared[key] / sum(share[p] * at_grid[p] / hours[p] / factor for p in PERIODS)
        signal = min(lrmc[key], average) if has_lrmc else average * (1 - fixed_share)
        price = {p: figure("congestion_price")[*key, p] for p in PERIODS}
        assert price == approx({p: signal * share[p] * at_grid[p] / billed[p] for p in PERIODS})
        assert figure("equipment_price")[key] == approx(own[key] / count[key])
        assert figure("capacity_price")[key] == approx(shared[key] * (1 - signal / average) / capacity[key], abs=1e-9)

        standard = figure("equipment_price")[key] + figure("connection_price")[key]
        standard += figure("capacity_price")[key] * capacity[key] / count[key]
        low = figure("low_fixed_charge")[key] * 3.65
        uplifts = [(figure("low_user_period_price")[*key, p] - figure("period_price")[*key, p]) / 100 for p in PERIODS]
        assert low == approx(min(standard, 54.75) if group == "homes" else standard)
        assert [low + 8000 * uplift for uplift in uplifts] == approx([standard] * 3)

        fixed = standard * (count[key] - low_count[key]) + low * low_count[key] + uplifts[0] * low_energy[key] * 1000
        by_demand = sum(price[p] * billed[p] / hours[p] / factor for p in PERIODS)
        by_energy = sum(figure("period_price")[*key, p] / 100 * billed[p] for p in PERIODS)
        target = own[key] + overhead[key] + shared[key]
        assert [fixed + by_demand, fixed + by_energy, figure("forecast_revenue")[key]] == approx(
            [target] * 3, rel=1e-10
        )


def test_meter_options_match_annex_3_and_return_the_same_revenue(worked, draw):
    stages = {"a": "exclusive", "b": "restricted", "rest": "remainder", "c": "exclusive", "d": "restricted"}
    length, energy, blend = split(draw, 24, PERIODS), split(draw, 1e5, PERIODS), split(draw, 100, stages)
    price = {period: draw.uniform(5, 200) for period in PERIODS}
    open_for = {(o, p): 1 if o == "rest" else draw.uniform(0.3, 1) for o in stages for p in PERIODS}
    sold = {option: draw.uniform(0, 7000) for option in "abcd"}
    sold["rest"] = 1e5 - sum(sold.values())
    figure = worked(
        {"prices": "meter-options"},
        {"period": PERIODS, "option": list(stages)},
        {
            "period_price": ("$/MWh", "period", price),
            "group_energy": ("MWh", "period", energy),
            "hours_per_day": ("h/day", "period", length),
            "option_energy": ("MWh", "option", sold),
            "option_stage": ("", "option", stages),
            "blend_share": ("%", "option", blend),
            "option_hours": (
                "h/day",
                "option period",
                {(o, p): share * length[p] for (o, p), share in open_for.items()},
            ),
        },
    )
    left, plain = dict(energy), {}
    for stage in ("ac", "bd", ["rest"]):
        profile = dict(left)
        for option in stage:
            reach = sum(profile[p] * open_for[option, p] for p in PERIODS)
            used = {p: sold[option] * profile[p] * open_for[option, p] / reach for p in PERIODS}
            plain[option] = sum(used[p] * price[p] for p in PERIODS) / sold[option]
            left = {p: left[p] - used[p] for p in PERIODS}
    assert figure("option_price") == approx(plain, rel=1e-11)
    assert figure("blended_price") == approx(sum(plain[o] * blend[o] / 100 for o in stages), rel=1e-11)
    returned = sum(figure("option_price")[o] * sold[o] for o in stages)
    assert returned == approx(sum(price[p] * energy[p] for p in PERIODS), rel=1e-11)


def test_avoided_losses_are_the_sum_of_the_losses_upstream(worked, draw):
    own, transmission = {level: draw.uniform(0, 0.04) for level in LEVELS}, draw.uniform(0, 0.08)
    price, counted = {p: draw.uniform(-20, 300) for p in PERIODS}, {level: draw.random() < 0.5 for level in LEVELS}
    figure = worked(
        {"losses": "retailer-value"},
        {"level": LEVELS, "period": PERIODS},
        {
            "dlf": ("", "level", {v: 1 + sum(own[up] for up in LEVELS[: n + 1]) for n, v in enumerate(LEVELS)}),
            "transmission_loss_factor": 1 + transmission,
            "wholesale_price": ("$/MWh", "period", price),
            "avoids_own_level_losses": ("", "connection", counted),
        },
    )
    saved = {v: transmission + sum(own[up] for up in LEVELS[: n + counted[v]]) for n, v in enumerate(LEVELS)}
    assert figure("avoided_loss_rate") == approx({(v, p): saved[v] * price[p] / 10 for v in LEVELS for p in PERIODS})
