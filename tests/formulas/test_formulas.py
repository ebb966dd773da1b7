"""Formulas, each beside a value worked by hand."""

import math

import pytest

from rules_engine import TariffError, load

NETWORK = """
dimensions:
  level: [hv, lv]
  year: {from: 2018, to: 2020}
  gappy: [2018, 2020]
inputs:
  cost: {unit: $, by: [year], values: [100, 200, 400]}
  load: {unit: kW, by: [level], values: [0, 8]}
  class: 2
  import: 3 kWh
  wacc: 10 % p.a.
checks:
  used: {formula: "class > 0 and import > 0 and wacc > 0 and any(load > 0, level) and all(cost > 0, year)"}
"""
CASES = [
    ("2^3 + 2**2 - -1", "1", 13),
    ("-2^2", "1", -4),
    ("1 MWh + 1 kWh", "kWh", 1001),
    ("class * import", "Wh", 6000),
    ("10 kW * 500 h/year * 5 c/kWh", "$/year", 250),
    ("$2m / 4", "$'000", 500),
    ("24 $/kW/year", "$/kW/month", 2),
    ("1 c/kWh * hours_in_year", "$/kW/year", 87.6),
    ("1 $/day * days_in_year", "$/year", 365),
    ("1 + 10 %", "1", 1.1),
    ("sum(16 kW / load if load > 0 else 0, level)", "1", 2),
    ("1 if 10 % + 20 % == 30 % and not 1 kW > 1 MW else 0", "1", 1),
    ("1 if 1 < 2 < 2 or false else 0", "1", 0),
    ("max(load, level) + max(1 kW, 0.002 MW) + min(load[lv], 0)", "kW", 10),
    ("mean(cost, year) * count(year)", "$", 700),
    ("count(cost > $150, year)", "1", 2),
    ("npv(cost, wacc, year)", "$", 100 / 1.1 + 200 / 1.21 + 400 / 1.331),
    ("annuity(4.2 %, 40 years)", "1/year", 0.042 / (1 - 1.042**-40)),
    ("annuity(0, 40 years)", "1/year", 0.025),
    ("last(running_total(cost, year), year) - first(cost, year)", "$", 600),
    ("sum(cost - previous(cost, year, $40), year)", "$", 360),
    ('cost[2019] + cost["2019-20"] + at(cost, year, "FY2018")', "$", 700),
    ("sum(position(year), year)", "1", 6),
    ("sum(cost if among_highest(cost, 2, year) else 0, year)", "$", 600),
    ("sqrt((3 kW)^2 + (4 kW)^2)", "kW", 5),
    ("(9 kW^2)^(1/2) + (8 kW^3)^(1/3)", "kW", 5),
    ("abs(-2) * exp(1) * ln(2)", "1", 2 * math.e * math.log(2)),
    ("round(2.675, 2)", "1", 2.68),
    ("round(-2.5) + round(0.5) * 10", "1", 7),
    ("round(1.005 $, 2)", "$", 1.01),
    ("round(0.123456 $/kWh, 2)", "c/kWh", 12.35),
    ("round($1234.565, 0.01 $)", "$", 1234.57),
    ("round_down(1873.9)", "1", 1873),
    ("round(1.0579, 1 %) + round(1.0579, class)", "1", 2.12),
    ("last(running_total(only(month_days, month_number != 8), month), month)", "day", 334),
]


def value_of(network, formula, unit="1"):
    return load(network(f"{NETWORK}rules:\n  x:\n    unit: {unit}\n    formula: |\n      {formula}\n")).run().value("x")


@pytest.mark.parametrize(("formula", "unit", "expected"), CASES)
def test_value(network, formula, unit, expected):
    assert value_of(network, formula, unit) == pytest.approx(expected, rel=1e-12)


def test_a_long_sum_is_not_deep(network):
    terms = [n if n % 3 else -n for n in range(1, 400)]
    formula = "0 kW" + "".join(f" {'-' if n < 0 else '+'} {abs(n)} kW" for n in terms)
    assert value_of(network, formula, "kW") == sum(terms)


@pytest.mark.parametrize(
    ("formula", "code"),
    [
        ("1 kW + 1 kVA", "unit-mismatch"),
        ("1 $/kW/year + 1 c/kWh", "unit-mismatch"),
        ("1 $/kW/day + 1 $/kWh", "unit-mismatch"),
        ("1 if 1 kW == 1 kWh else 0", "unit-mismatch"),
        ("1 AUD + 1 NZD", "unit-mismatch"),
        ("2^(1 kW)", "unit-mismatch"),
        ("npv(position(gappy), 5 %, gappy)", "year-gap"),
        ("sum(until(position(gappy), gappy, 2 years), gappy)", "year-gap"),
        ("npv(position(year), 7, year)", "missing-unit"),
        ("npv(position(year), class, year)", "missing-unit"),
        ("annuity(5, 10 years) * 1 year", "missing-unit"),
        ("round(1.0579, 0.01)", "bad-formula"),
        ("round_down(1.0579, 1 / 100)", "bad-formula"),
        ("round(1.0579, 0.01 * class)", "not-finite"),
        ("max(1,000, 2)", "split-by-comma"),
        ("min(1 / 0, 5)", "not-finite"),
        ("1 if 0 / 0 > 1 else 2", "not-finite"),
        ("sqrt(-1)", "not-finite"),
        ("__import__('os')", "unknown-function"),
        ("class.__class__", "unknown-name"),
        ("[1, 2]", "bad-formula"),
        ("1\n      2", "bad-formula"),
    ],
)
def test_refusal(network, formula, code):
    with pytest.raises(TariffError) as raised:
        value_of(network, formula)
    assert [problem.code for problem in raised.value.problems] == [code]


@pytest.mark.parametrize(
    ("formula", "mend"),
    [
        ("IF(class > 0, 1, 0)", "a if condition else b"),
        ("AVERAGE(cost, year)", "mean(x, dimension)"),
        ("class <> 0", "Write !=."),
        ("class > 0 AND class < 3", "Write and in small letters."),
        ("TRUE", "Write true."),
        ("(1 + wacc)^2", "write wacc * 1 year"),
        ("year > 2018", "use number(year)"),
        ("level == lv", 'in quotes: "lv"'),
    ],
)
def test_a_habit_from_spreadsheets_is_told_its_form_here(tariff, network, formula, mend):
    assert mend in tariff("validate", network(f"{NETWORK}rules:\n  x:\n    formula: {formula}\n")).err
