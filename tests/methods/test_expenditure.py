"""The expenditure methods against plain calculations, and their splits against their totals."""

from types import SimpleNamespace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.methods.made_up_forecasts import LEVELS, figure, run, table, years

AUGEX = ["st", "st+hv", "hv", "hv", "lv", "other"]
REPEX = ["st", "hv", "lv", "lv", "lv+hv", "hv+st", "lv+hv+st", "other"]
SPLITS = {
    "hv_feeder_capex": "$m",
    "distribution_substation_capex": "$m",
    "hv_feeder_capacity": "MVA",
    "distribution_substation_capacity": "MVA",
    "new_connections": "",
}


@pytest.mark.parametrize("seed", range(2))
def test_by_category_for_each_zone(tmp_path, seed):
    rng = np.random.default_rng(seed)
    spent, share = rng.uniform(-5, 50, (2, 4, 3, 5)), rng.uniform(0, 1, (4, 3))
    dimensions = {"zone": ["east", "west"], "category": list("abcd"), "level": LEVELS, "year": years(5)}
    inputs = {"expenditure": table(spent, "$m", *dimensions)}
    inputs["included_share"] = table(100 * share, "%", "category", "level")
    result = run(tmp_path, {"expenditure": "by-category"}, dimensions, inputs, separately_by=["zone"])
    plain = 1e6 * np.einsum("zcly,cl->zly", spent, share)
    assert figure(result, "growth_capex", "zone", "level", "year") == pytest.approx(plain, rel=1e-9)


def made_up_notice(seed, types):
    rng = np.random.default_rng(seed)
    return SimpleNamespace(
        types=types,
        demand=rng.uniform(0.99, 1.04, (2, 6)).cumprod(axis=1) * [[4000], [3700]],
        demand_share=rng.dirichlet([2] * 3),
        power_factor=rng.uniform(0.85, 1, 3),
        dlf=np.sort(rng.uniform(1, 1.1, 3)),
        augex=rng.uniform(5, 20, (len(AUGEX), 5)),
        repex=rng.uniform(10, 50, (len(REPEX), 5)),
        connex=rng.uniform(2, 10, (2, 3, 5)),
        contributions=-rng.uniform(0, 10, 5),
        overheads=rng.uniform(20, 60, 5),
        other=rng.uniform(0, 60, 5),
        zone_share=rng.uniform(0, 1),
        length=rng.uniform(1000, 50000, 3),
        repex_share=rng.uniform(0, 0.1, 3),
        splits={name: rng.uniform(1, 100, types) for name in SPLITS},
    )


def run_rin(folder, notice, **settings):
    dimensions = {"level": LEVELS, "forecast_year": years(5), "year": years(12), "customer_type": ["home", "shop"]}
    dimensions |= {"augex_group": list("abcdef"), "repex_category": list("abcdefgh")}
    dimensions["network_type"] = ["cbd", "urban", "short_rural", "long_rural"][: notice.types]
    inputs = {
        "system_demand": table(notice.demand[:, 1:], "MW", "poe", "forecast_year"),
        "base_system_demand": table(notice.demand[:, 0], "MW", "poe"),
        "demand_share": table(100 * notice.demand_share, "%", "level"),
        "power_factor": table(notice.power_factor, "", "level"),
        "dlf": table(notice.dlf, "", "level"),
        "augex": table(notice.augex, "$m", "augex_group", "forecast_year"),
        "augex_voltage": table(AUGEX, "", "augex_group"),
        "zone_substation_share": f"{100 * notice.zone_share} %",
        "repex": table(notice.repex, "$m", "repex_category", "forecast_year"),
        "repex_voltage": table(REPEX, "", "repex_category"),
        "repex_growth_share": table(100 * notice.repex_share, "%", "level"),
        "line_length": table(notice.length, "km", "level"),
        "connex": table(notice.connex, "$m", "customer_type", "level", "forecast_year"),
        "capital_contributions": table(notice.contributions, "$m", "forecast_year"),
        "overheads": table(notice.overheads, "$m", "forecast_year"),
        "other_capex": table(notice.other, "$m", "forecast_year"),
    } | {name: table(notice.splits[name], unit, "network_type") for name, unit in SPLITS.items()}
    return run(folder, {"expenditure": "rin"}, dimensions, inputs | settings)


def projected(five_years, totals, scaling=1.0):
    series, factor = list(five_years), (totals[-1] / totals[0]) ** (1 / 4)
    while len(series) < 12:
        series.append(series[-1] * factor)
    return np.array(series) * ([1] * 5 + [scaling] * 7)


def plain_capex(notice, kind, level, connections, contributions, scaling):
    """One network type's growth capex at one level, in $m, by the steps of Energeia's appendix A2.1."""
    share = {name: values[kind] / values.sum() for name, values in notice.splits.items()}
    even, feeder, substation = 1 / notice.types, share["hv_feeder_capex"], share["distribution_substation_capex"]
    lines, stations, hv_feeders, hv_land, lv_feeders, _ = notice.augex
    augex = [
        (lines + stations * (1 - notice.zone_share)) * feeder,
        stations * notice.zone_share * even + (hv_feeders + hv_land) * feeder,
        lv_feeders * substation,
    ][level]
    repex = np.zeros(5)
    for amounts, voltages in zip(notice.repex, REPEX, strict=True):
        lengths = {name: km for name, km in zip(LEVELS, notice.length, strict=True) if name in voltages.split("+")}
        if LEVELS[level] in lengths:
            repex += amounts * lengths[LEVELS[level]] / sum(lengths.values()) * [even, feeder, substation][level]
    totals = [notice.augex.sum(axis=0), notice.repex.sum(axis=0), notice.connex.sum(axis=(0, 1))]
    loading = 1 + notice.overheads / (sum(totals) + notice.other)
    connex = notice.connex[:, level].sum(axis=0) * share["new_connections"]
    net_connex = connections * connex * loading + contributions * notice.contributions * connex / totals[2]
    return (
        projected(augex * loading, totals[0], scaling)
        + projected(repex * loading * notice.repex_share[level], totals[1])
        + projected(net_connex, totals[2])
    )


def plain_demand(notice, kind, level, poe, basis, scaling):
    """The base year's demand and then each year's, in MVA."""
    trend = list(notice.demand[poe])
    system, factor = list(trend), (trend[-1] / trend[0]) ** (1 / 5)
    while len(system) < 13:
        trend.append(trend[-1] * factor)
        system.append(system[-1] + scaling * (trend[-1] - trend[-2]))
    served = [level] if basis == "taken" else range(level, 3)
    per_megawatt = sum(notice.demand_share[n] / notice.dlf[n] / notice.power_factor[n] for n in served)
    weights = [np.ones(notice.types), *(notice.splits[name] for name in SPLITS if "capacity" in name)][level]
    return np.array(system) * per_megawatt * weights[kind] / weights.sum()


@pytest.mark.parametrize(
    ("seed", "poe", "basis", "connections", "contributions"),
    [(0, 0, "taken", True, False), (1, 1, "carried", False, False), (2, 0, "carried", True, True)],
)
def test_rin(tmp_path, seed, poe, basis, connections, contributions):
    notice = made_up_notice(seed, types=4)
    chosen = {"demand_poe": ["poe10", "poe50"][poe], "level_demand_basis": basis}
    chosen |= {"include_connections": connections, "include_contributions": contributions}
    result = run_rin(tmp_path, notice, augex_scaling="80 %", demand_scaling="130 %", **chosen)
    capex = figure(result, "growth_capex", "network_type", "level", "year")
    demand = figure(result, "peak_demand", "network_type", "level", "year")
    base = figure(result, "base_peak_demand", "network_type", "level")
    for cell in np.ndindex(4, 3):
        assert capex[cell] / 1e6 == pytest.approx(plain_capex(notice, *cell, connections, contributions, 0.8), rel=1e-9)
        assert [base[cell], *demand[cell]] == pytest.approx(plain_demand(notice, *cell, poe, basis, 1.3), rel=1e-9)


@settings(max_examples=6)
@given(seed=st.integers(0, 2**32), types=st.integers(1, 4))
def test_every_split_adds_back_to_its_total(tmp_path_factory, seed, types):
    notice = made_up_notice(seed, types)
    notice.repex_share[:] = 1
    result = run_rin(tmp_path_factory.mktemp("rin"), notice, level_demand_basis="taken", include_contributions=True)

    def total(name, year="forecast_year"):
        return figure(result, name, "network_type", "level", year).sum(axis=(0, 1))[:5] / 1e6

    assert total("expenditure.type_augex") + notice.augex[-1] == pytest.approx(notice.augex.sum(axis=0))
    assert total("expenditure.type_repex") + notice.repex[-1] == pytest.approx(notice.repex.sum(axis=0))
    assert total("expenditure.type_connex") == pytest.approx(notice.connex.sum(axis=(0, 1)))
    assert total("expenditure.type_contributions") == pytest.approx(notice.contributions)

    left_out = notice.augex[-1] + notice.repex[-1] + notice.other
    with_overheads = left_out * (1 + figure(result, "expenditure.overhead_rate", "forecast_year") / 100)
    spent = np.vstack([notice.augex, notice.repex, *notice.connex, notice.other, notice.overheads]).sum(axis=0)
    assert total("growth_capex", "year") + with_overheads == pytest.approx(spent + notice.contributions)

    metered = figure(result, "peak_demand", "network_type", "level", "year").sum(axis=0)[:, :5]
    assert (notice.dlf * notice.power_factor) @ metered == pytest.approx(notice.demand[0, 1:])
