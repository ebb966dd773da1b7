"""The functions over numbered labels, on which the LRMC methods rest."""

import pytest

from rules_engine import TariffError
from tests.methods.made_up_forecasts import figure, run, table

DIMENSIONS = {"year": ["2017-18", "2018-19", "2019-20"], "lag": [-1, 0, 2, 7]}


@pytest.fixture
def work(tmp_path):
    def work_out(formula):
        inputs = {"x": table([3, 5, 9], "", "year")}
        return run(tmp_path, {}, DIMENSIONS, inputs, rules={"y": {"formula": formula}, "uses_x": {"formula": "x"}})

    return work_out


@pytest.mark.parametrize(
    ("formula", "by", "expected"),
    [
        ("number(year)", ["year"], [2018, 2019, 2020]),
        ("number(lag)", ["lag"], [-1, 0, 2, 7]),
        ("x[nearest(year, 2017.5 + number(lag) / 2)]", ["lag"], [3, 3, 5, 9]),
        ("earlier(x, year, number(lag))", ["lag", "year"], [[5, 9, 0], [3, 5, 9], [0, 0, 3], [0, 0, 0]]),
        ("until(x, year, 24 months)", ["year"], [3, 5, 0]),
        ("until(4, year, 1 year)", ["year"], [4, 0, 0]),
    ],
)
def test_value(work, formula, by, expected):
    assert figure(work(formula), "y", *by).tolist() == expected


@pytest.mark.parametrize(
    ("formula", "code"),
    [
        ("number(x)", "type-mismatch"),
        ("nearest(lag, 1)", "year-gap"),
        ("earlier(x, year, 0.5)", "not-finite"),
        ("earlier(x, year, position(year))", "dimension-mismatch"),
        ("until(x, year, 2)", "unit-mismatch"),
    ],
)
def test_misuse_is_refused(work, formula, code):
    with pytest.raises(TariffError) as raised:
        work(formula)
    assert [problem.code for problem in raised.value.problems] == [code]


@pytest.mark.parametrize(
    ("formula", "at", "cited"),
    [("earlier(x, year, 1)", {"year": 2020}, ["2018-19"]), ("sum(until(x, year, 1 year), year)", {}, ["2017-18"])],
)
def test_the_trail_cites_only_the_years_that_count(work, formula, at, cited):
    trail = str(work(formula).explain("y", **at))
    assert [year for year in DIMENSIONS["year"] if f"x[{year}]" in trail] == cited
