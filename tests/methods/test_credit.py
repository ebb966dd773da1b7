"""What must hold of the local network credit, whatever its inputs."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from rules_engine import load

LEVELS = ["subtransmission", "hv", "lv"]


def numbers(low, high):
    return st.lists(st.integers(low, high), min_size=3, max_size=3)


def cells(name, values, form="{}", prefix=""):
    return {f"{name}[{prefix}{level}]": form.format(value) for level, value in zip(LEVELS, values, strict=True)}


@pytest.fixture(scope="module")
def endeavour():
    return load("endeavour/2017-18")


@settings(max_examples=25)
@given(totals=numbers(0, 900), losses=numbers(900, 1200), factors=numbers(50, 100), shares=numbers(0, 100))
def test_a_steady_kilowatt_earns_exactly_the_credit_value(endeavour, totals, losses, factors, shares):
    dlf, power_factor = [each / 1000 for each in losses], [each / 100 for each in factors]
    result = endeavour.run(
        cells("published_lrmc", totals, "{} $/kVA/year")
        | cells("dlf", dlf)
        | cells("power_factor", power_factor)
        | {"benefit_share": f"{shares[0]} %", "capacity_share": f"{shares[1]} %"}
        | {
            "peak_probability[local, peak]": f"{shares[2]} %",
            "peak_probability[local, off_peak]": f"{100 - shares[2]} %",
        }
    )
    transmission = 0.04 * 365 / power_factor[0] + 0.6 * 12 + 0.001 * 8760
    plain = {
        "system": (totals[0] / dlf[0] / power_factor[0] + transmission) * dlf[2],
        "local": (totals[1] - totals[0]) / dlf[1] / power_factor[1] * dlf[2],
    }
    for tier, value in plain.items():
        earned = result.value("capacity_rate", tier=tier, connection="lv") * result.value("capacity_days", tier=tier)
        for period in ("peak", "off_peak"):
            rate = result.value("credit_rate", tier=tier, connection="lv", period=period) / 100
            earned += rate * result.value("period_hours", tier=tier, period=period)
        assert earned == pytest.approx(result.value("credit_value", tier=tier, connection="lv"), rel=1e-12)
        assert earned == pytest.approx(max(value, 0) * shares[0] / 100, rel=1e-12)


@settings(max_examples=25)
@given(totals=numbers(0, 900), charge=st.integers(0, 500), share=st.integers(1, 99))
def test_the_same_inputs_in_other_units_give_the_same_rates(endeavour, totals, charge, share):
    one = cells("published_lrmc", totals, "{} $/kVA/year")
    one |= {"locational_charge": f"{charge * 12} $/kW/year", "benefit_share": f"{share} %"}
    other = cells("published_lrmc", totals, "${}e3 per MVA p.a.")
    other |= {"locational_charge": f"{charge * 100}c/kW/month", "benefit_share": share / 100}
    rates = [[row["value"] for row in endeavour.run(inputs).rows("credit_rate")] for inputs in (one, other)]
    assert rates[0] == pytest.approx(rates[1], rel=1e-12)
