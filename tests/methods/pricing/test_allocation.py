"""Allocation, and the demands that drive it, against plain calculations on seeded random inputs."""

import random
from datetime import datetime, timedelta
from itertools import product

import pytest
from pytest import approx

from rules_engine import TariffError, load

ZONES, GROUPS, ASSETS = ["north", "south"], ["small", "medium", "large", "lights"], ["lv", "hv", "grid"]


@pytest.mark.parametrize("zones", [ZONES, ["only"]])
def test_allocation_matches_table_a1_and_adds_back(worked, draw, zones):
    cost, overhead, blend = draw.uniform(1e6, 9e7), draw.uniform(0, 1e6), draw.uniform(0, 1)
    value = {key: draw.uniform(1, 500) for key in product(zones, ASSETS)}
    anytime, coincident, count, own = ({key: draw.randint(1, 900) for key in product(zones, GROUPS)} for _ in range(4))
    uses = {(z, g, a): g == "small" or draw.random() < 0.6 for z, g, a in product(zones, GROUPS, ASSETS)}
    direct = {key: draw.choice([0, draw.uniform(0, 24)]) * used for key, used in uses.items()}
    figure = worked(
        {"allocation": "amd-cpd"},
        {"zone": zones, "load_group": GROUPS, "asset_group": ASSETS},
        {
            "load_dependent_cost": f"{cost} $/year",
            "load_independent_cost": f"{overhead} $/year",
            "anytime_weight": f"{blend * 100} %",
            "asset_value": ("$m", "zone asset_group", value),
            "anytime_demand": (draw.choice(["kW", "MVA"]), "zone load_group", anytime),
            "coincident_demand": (draw.choice(["MW", "kVA"]), "zone load_group", coincident),
            "connection_count": ("", "zone load_group", count),
            "consumer_specific_cost": ("$/year", "zone load_group", own),
            "uses_assets": ("", "zone load_group asset_group", uses),
            "direct_share": ("%", "zone load_group asset_group", direct),
            "is_special_load": ("", "load_group", {group: group == "lights" for group in GROUPS}),
        },
    )
    plain, ordinary = {}, GROUPS[:-1]
    for z, a in value:
        asset_cost = cost * value[z, a] / sum(value.values())
        weights = {
            g: blend * anytime[z, g] / sum(anytime[z, h] for h in ordinary)
            + (1 - blend) * coincident[z, g] / sum(coincident[z, h] for h in ordinary)
            for g in ordinary
            if uses[z, g, a]
        }
        taken = {g: asset_cost * direct[z, g, a] / 100 for g in GROUPS}
        left = asset_cost - sum(taken.values())
        plain |= {(z, g, a): taken[g] + left * weights.get(g, 0) / sum(weights.values()) for g in GROUPS}
    target = {
        (z, g): own[z, g] + overhead * count[z, g] / sum(count.values()) + sum(plain[z, g, a] for a in ASSETS)
        for z, g in own
    }
    assert figure("allocated_cost") == approx(plain, rel=1e-11)
    assert figure("target_revenue") == approx(target, rel=1e-11)
    assert sum(figure("allocated_cost").values()) == approx(cost, rel=1e-12)
    assert sum(figure("target_revenue").values()) == approx(cost + overhead + sum(own.values()), rel=1e-12)


def test_an_asset_group_with_no_user_is_refused_at_its_line(written):
    path = written(
        {"allocation": "amd-cpd"},
        {"load_group": ["major"], "asset_group": ["lv", "hv"]},
        {
            "uses_assets": ("", "asset_group", {"lv": False, "hv": True}),
            "load_dependent_cost": "100 $/year",
            "asset_value": ("$m", "asset_group", {"lv": 1, "hv": 3}),
            "anytime_demand": "5 kW",
            "coincident_demand": "4 kW",
        },
    )
    with pytest.raises(TariffError) as raised:
        load(path).run()
    [problem] = [each for each in raised.value.problems if "cost_has_a_user" in each.message]
    assert "25 $/year" in problem.message
    assert "asset_group=lv" in problem.message
    assert "uses_assets" in problem.mend
    assert path.read_text().splitlines()[problem.place.line - 1].startswith("  uses_assets:")


@pytest.mark.parametrize("peak_by_zone", [False, True])
def test_half_hourly_load_gives_the_demands_that_drive_an_allocation(worked, write, peak_by_zone):
    draw = random.Random(1)
    start, keys, times = datetime(2015, 7, 1), list(product(ZONES, GROUPS[:2])), range(30 * 48)
    energy = {key: [round(draw.uniform(0, 500), 6) for _ in times] for key in keys}
    rows = (
        f"{start + timedelta(minutes=30 * t)},{z},{g},{each}" for z, g in keys for t, each in enumerate(energy[z, g])
    )
    write("load.csv", "time,zone,load_group,kwh\n" + "\n".join(rows))
    figure = worked(
        {"demands": "from-history", "allocation": "amd-cpd"},
        {"zone": ZONES, "load_group": GROUPS[:2], "asset_group": ["lv"]},
        {
            "group_demand": {
                "file": "load.csv",
                "unit": "kWh",
                "by": ["zone", "load_group", "interval"],
                "columns": {"interval": "time", "value": "kwh"},
                "timestamps": "interval-starting",
                "clock": "market",
            },
            "load_dependent_cost": "100 $/year",
            "asset_value": ("$m", "zone", {"north": 1, "south": 3}),
            "uses_assets": True,
        }
        | ({"system_load": {"formula": "sum(group_demand, load_group)"}} if peak_by_zone else {}),
    )
    anytime = {key: 2 * sum(sorted(energy[key])[-200:]) / 200 for key in keys}
    coincident = {}
    for zone, group in keys:
        total = list(map(sum, zip(*(energy[key] for key in keys if key[0] == zone or not peak_by_zone), strict=True)))
        coincident[zone, group] = (
            2 * sum(energy[zone, group][t] for t in sorted(times, key=total.__getitem__)[-200:]) / 200
        )
    assert figure("anytime_demand") == approx(anytime)
    assert figure("coincident_demand") == approx(coincident)
    shares = [
        each["north", "small"] / (each["north", "small"] + each["north", "medium"]) for each in (anytime, coincident)
    ]
    assert figure("allocated_cost")["north", "small", "lv"] == approx(25 * sum(shares) / 2)
