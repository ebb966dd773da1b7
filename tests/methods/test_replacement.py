"""The replacement methods against plain calculations."""

import numpy as np
import pytest

from tests.methods.made_up_forecasts import LEVELS, figure, present_value, recovery_factor, run, table, years


def plain_plan(cost, risk, factor, basis):
    spent = np.zeros(risk.shape[1])
    for price, yearly_risks in zip(cost, risk, strict=True):
        due = next((year for year, each in enumerate(yearly_risks) if each > price * factor), None)
        if due is not None and basis == "outlay":
            spent[due] += price
        elif due is not None:
            spent[due:] += price * factor
    return spent


@pytest.mark.parametrize("basis", ["outlay", "annuitised"])
@pytest.mark.parametrize("seed", range(2))
def test_probabilistic(tmp_path, seed, basis):
    rng = np.random.default_rng(seed)
    wacc, cost, energy = rng.uniform(0.02, 0.08), rng.uniform(5, 20, 8), rng.uniform(200, 600, (8, 1))
    # The risk does not always rise, and an asset that has been replaced must stay so.
    chance = rng.uniform(0.01, 0.04, (8, 1)) * rng.uniform(0.9, 1.25, (8, 15)).cumprod(axis=1)
    consumption, spending = rng.uniform(9000, 11000, 15), rng.uniform(50, 200, 3)
    risk_share, energy_share = rng.dirichlet([2] * 3), rng.dirichlet([2] * 3)
    dimensions = {"year": years(15), "asset": list("abcdefgh"), "asset_class": list("xyz"), "period": list("pqr")}
    inputs = {
        "wacc": wacc,
        "vcr": "40000 $/MWh",
        "replacement_basis": basis,
        "modelled_class": "y",
        "asset_cost": table(cost, "$m", "asset"),
        "unserved_energy": table(energy[:, 0], "MWh", "asset"),
        "failure_probability": table(100 * chance, "%", "asset", "year"),
        "forecast_consumption": table(consumption, "GWh", "year"),
        "class_expenditure": table(spending, "$m", "asset_class"),
        "period_risk_share": table(100 * risk_share, "%", "period"),
        "period_energy_share": table(100 * energy_share, "%", "period"),
    }
    result = run(tmp_path, {"replacement": "probabilistic"}, dimensions, inputs)

    def plan(change):
        risk = chance * energy * 40_000 * (1 + change)
        return present_value(plain_plan(cost * 1e6, risk, recovery_factor(wacc, 40), basis), wacc)

    steps = [(plan(step) - plan(0)) / present_value(step * consumption * 1e6, wacc) for step in (-0.2, -0.1, 0.1, 0.2)]
    plain = 100 * np.mean(steps) * spending.sum() / spending[1]
    rates = figure(result, "replacement_rate", "period")
    assert plain > 0
    assert result.value("replacement_lrmc") == pytest.approx(plain, rel=1e-9)
    assert rates == pytest.approx(plain * risk_share / energy_share, rel=1e-9)
    assert rates @ energy_share == pytest.approx(plain, rel=1e-9)


@pytest.mark.parametrize("seed", range(2))
def test_downsizing_raises_the_credit(tmp_path, seed):
    rng = np.random.default_rng(seed)
    wacc, cost = rng.uniform(0, 0.08), rng.uniform(10, 40, (3, 9))
    saving, fall = rng.uniform(0, 2, (3, 9)), rng.uniform(0, 9, (3, 9)).cumsum(axis=1)
    methods = {"lrmc": "published", "replacement": "downsizing", "transmission": "none", "tiering": "single"}
    inputs = {
        "wacc": wacc,
        "like_for_like_cost": table(cost, "$m", "level", "year"),
        "downsized_cost": table(cost - saving, "$m", "level", "year"),
        "demand_fall": table(fall, "MVA", "level", "year"),
        "published_lrmc": "20 $/kVA/year",
        "published_as": "per_level",
        "dlf": 1,
        "power_factor": 1,
        "peak_probability": table([100, 0], "%", "period"),
        "period_hours": table([400, 8384], "h/year", "period"),
    }
    dimensions = {"level": LEVELS, "year": years(9), "period": ["peak", "off_peak"]}
    result = run(tmp_path, methods | {"credit": "volumetric"}, dimensions, inputs)
    plain = [1000 * present_value(saving[n], wacc) / present_value(fall[n], wacc) for n in range(3)]
    assert figure(result, "downsizing_lrmc", "level") == pytest.approx(plain, rel=1e-9)
    assert result.value("credit_value", connection="lv") == pytest.approx(0.8 * (40 + plain[0] + plain[1]), rel=1e-9)
