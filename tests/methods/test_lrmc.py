"""Each LRMC method against a plain calculation, and what Deloitte found of them."""

import numpy as np
import pytest

from rules_engine import load
from tests.methods.made_up_forecasts import LEVELS, figure, present_value, recovery_factor, run, table, years

SEEDS = range(2)
BASES = ["annual", "cumulative", "outlay"]
CREDIT = {"transmission": "none", "tiering": "single", "credit": "volumetric"}


def cost_of_capital(rng, seed):
    return (0.0 if seed == 0 else rng.uniform(0.02, 0.09)), int(rng.integers(15, 60))


def growth(rng, count):
    base = rng.uniform(500, 5000, 3)
    capex, demand = rng.uniform(0, 50, (3, count)), base[:, None] + rng.uniform(-3, 40, (3, count)).cumsum(axis=1)
    inputs = {
        "growth_capex": table(capex, "$m", "level", "year"),
        "peak_demand": table(demand, "MVA", "level", "year"),
        "base_peak_demand": table(base, "MVA", "level"),
    }
    return capex * 1e6, demand * 1e3, base * 1e3, inputs


def assert_lrmc_and_credit(folder, method, dimensions, inputs, plain):
    """With no losses, a generator at low voltage earns 80 % of the two levels upstream."""
    credit = {"dlf": 1, "power_factor": 0.9, "peak_probability": table([100, 0], "%", "period")}
    credit["period_hours"] = table([400, 8384], "h/year", "period")
    dimensions = {"level": LEVELS, "period": ["peak", "off_peak"]} | dimensions
    result = run(folder, {"lrmc": method} | CREDIT, dimensions, inputs | credit)
    assert figure(result, "lrmc", "level") == pytest.approx(plain, rel=1e-9)
    assert figure(result, "total_lrmc", "level") == pytest.approx(np.cumsum(plain), rel=1e-9)
    rate = 100 * 0.8 * max(0, plain[0] + plain[1]) / 0.9 / 400
    assert result.value("credit_rate", connection="lv", period="peak") == pytest.approx(rate, rel=1e-9)


def plain_aic(basis, capex, demand, base, wacc, life, opex_share, phasing):
    costs, rises, charge, opex = [], [], 0, 0
    for year, spent in enumerate(capex):
        new_opex = opex_share * sum(share * capex[year - age] for age, share in phasing.items() if age <= year)
        new_charge = spent * recovery_factor(wacc, life)
        charge, opex = charge + new_charge, opex + new_opex
        costs.append({"annual": new_charge + new_opex, "cumulative": charge + opex, "outlay": spent + opex}[basis])
        rises.append(demand[year] - (demand[year - 1] if basis == "annual" and year else base))
    return present_value(costs, wacc) / present_value(rises, wacc)


@pytest.mark.parametrize("basis", BASES)
@pytest.mark.parametrize("seed", SEEDS)
def test_aic(tmp_path, seed, basis):
    rng = np.random.default_rng(seed)
    (wacc, life), (capex, demand, base, inputs) = cost_of_capital(rng, seed), growth(rng, 12)
    horizon, opex = 12 - 2 * seed, rng.uniform(0, 0.04, 3)
    phasing = dict(zip([0, 4, 1, 15], rng.dirichlet([1] * 4), strict=True))
    inputs |= {"aic_basis": basis, "wacc": wacc, "asset_life": f"{life} years", "horizon": f"{horizon} years"}
    inputs["opex_share"] = table(100 * opex, "%", "level")
    inputs["opex_phasing"] = table([100 * share for share in phasing.values()], "%", "age")
    plain = [plain_aic(basis, capex[n, :horizon], demand[n], base[n], wacc, life, opex[n], phasing) for n in range(3)]
    assert_lrmc_and_credit(tmp_path, "aic", {"year": years(12), "age": list(phasing)}, inputs, plain)


@pytest.mark.parametrize("shift", [1, -1, 2.5])
def test_simplified_turvey(tmp_path, shift):
    rng = np.random.default_rng(11)
    wacc, (capex, demand, base, inputs) = rng.uniform(0.02, 0.09), growth(rng, 10)
    plain = []
    for n in range(3):
        moved = sum(spent / (1 + wacc) ** (year - shift) for year, spent in enumerate(capex[n], start=1))
        step = shift * np.diff([base[n], *demand[n]]).mean()
        plain.append((moved - present_value(capex[n], wacc)) / present_value([step] * 10, wacc))
    inputs |= {"wacc": wacc, "shift": f"{shift} years"}
    assert_lrmc_and_credit(tmp_path, "simplified-turvey", {"year": years(10)}, inputs, plain)


@pytest.mark.parametrize("seed", SEEDS)
def test_perturbation_for_rises_and_falls(tmp_path, seed):
    rng = np.random.default_rng(seed)
    wacc, _ = cost_of_capital(rng, seed)
    signs = np.array([[1], [-1], [1]])
    cost, demand = rng.uniform(20, 50, (3, 8)), rng.uniform(900, 1000, (3, 8))
    more_cost, more_demand = signs * rng.uniform(-1, 5, (3, 8)), signs * rng.uniform(5, 20, (3, 8))
    inputs = {
        "wacc": wacc,
        "base_cost": table(cost, "$m", "level", "year"),
        "revised_cost": table(cost + more_cost, "$m", "level", "year"),
        "peak_demand": table(demand, "MVA", "level", "year"),
        "revised_peak_demand": table(demand + more_demand, "MVA", "level", "year"),
    }
    plain = [1000 * present_value(more_cost[n], wacc) / present_value(more_demand[n], wacc) for n in range(3)]
    assert_lrmc_and_credit(tmp_path, "perturbation", {"year": years(8)}, inputs, plain)


@pytest.mark.parametrize("seed", SEEDS)
def test_lric(tmp_path, seed):
    rng = np.random.default_rng(seed)
    (wacc, life), cost, opex = cost_of_capital(rng, seed), rng.uniform(50, 300, 3), rng.uniform(0, 0.04)
    inputs = {"wacc": wacc, "asset_life": f"{life} years", "opex_share": opex, "increment": "500 MW"}
    inputs["model_cost"] = table(cost, "$m", "level")
    plain = cost * 1e6 * (recovery_factor(wacc, life) + opex) / (500_000 / 0.9)
    assert_lrmc_and_credit(tmp_path, "lric", {}, inputs, plain)


@pytest.mark.parametrize("seed", SEEDS)
def test_lraic(tmp_path, seed):
    rng = np.random.default_rng(seed)
    (wacc, life), opex, tax = cost_of_capital(rng, seed), rng.uniform(0, 0.04), rng.uniform(0, 0.4)
    cost, share, load_ = rng.uniform(100, 900, 3), rng.uniform(10, 90, 3), rng.uniform(300, 900, 3)
    inputs = {"wacc": wacc, "asset_life": f"{life} years", "opex_share": opex, "tax_rate": tax}
    inputs |= {"replacement_cost": table(cost, "$m", "level"), "maximum_load": table(load_, "MVA", "level")}
    inputs["load_dependent_share"] = table(share, "%", "level")
    plain = cost * 1e6 * share / 100 / (load_ * 1e3) * (recovery_factor(wacc / (1 - tax), life) + opex)
    assert_lrmc_and_credit(tmp_path, "lraic", {}, inputs, plain)


def test_one_line_switches_the_method(network):
    path = network("extends: deloitte/ausgrid\nmethodology: {lrmc: simplified-turvey}\n")
    turvey, aic = load(path).run(), load("deloitte/ausgrid").run()
    capex = figure(aic, "growth_capex", "level", "year")[0]
    plain = present_value(capex, 0.042) * 0.042 / present_value([50_000] * 20, 0.042)
    assert turvey.value("lrmc", level="subtransmission") == pytest.approx(plain)
    assert turvey.value("credit_value", connection="hv") < aic.value("credit_value", connection="hv")


@pytest.fixture(scope="module")
def by_spare_capacity(tmp_path_factory):
    """Demand grows by 10 MVA a year, and a $100m substation is built in the year that spare capacity runs out."""
    spare, demand = np.arange(15, 180, 20), 1000 + 10 * np.arange(1, 21)

    def plan(peaks):
        return table(100 * np.diff(peaks > 1000 + spare[:, None], prepend=False), "$m", "spare", "year")

    def forecast(peaks):
        return table([peaks] * len(spare), "MVA", "spare", "year")

    methods = {basis: {"method": "lrmc/aic", "with": {"aic_basis": basis}} for basis in BASES}
    methods |= {"turvey": {"method": "lrmc/perturbation"}, "simplified": {"method": "lrmc/simplified-turvey"}}
    inputs = {"growth_capex": plan(demand), "base_cost": plan(demand), "revised_cost": plan(demand + 10)}
    inputs |= {"peak_demand": forecast(demand), "revised_peak_demand": forecast(demand + 10), "wacc": "4.2 %"}
    inputs["base_peak_demand"] = table([1000] * len(spare), "MVA", "spare")
    dimensions = {"level": ["hv"], "year": years(20), "spare": spare.tolist()}
    result = run(tmp_path_factory.mktemp("spare"), methods, dimensions, inputs, separately_by=["spare"])
    return {name: figure(result, f"{name}.lrmc", "spare") for name in methods}


@pytest.mark.parametrize("basis", BASES)
def test_aic_swings_more_widely_with_spare_capacity_than_turvey(by_spare_capacity, basis):
    aic, turvey = by_spare_capacity[basis], by_spare_capacity["turvey"]
    assert np.ptp(aic) > 1.2 * np.ptp(turvey) > 0
    assert aic[0] > turvey[0]


def test_cumulative_aic_falls_below_turvey_when_there_is_much_to_spare(by_spare_capacity):
    assert by_spare_capacity["cumulative"][-1] < by_spare_capacity["turvey"][-1] / 2


def test_the_two_turvey_methods_agree_when_only_the_timing_changes(by_spare_capacity):
    assert by_spare_capacity["simplified"] == pytest.approx(by_spare_capacity["turvey"], rel=1e-9)
