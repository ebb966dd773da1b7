"""A faulty forecast is refused at the analyst's own line, with what to do about it."""

import pytest

SOUND = """
methodology: {expenditure: by-category, lrmc: aic}
dimensions:
  level: [hv, lv]
  category: [augex, repex]
  age: [0, 1]
  year: [2020, 2021]
inputs:
  aic_basis: annual
  wacc: 4.2 %
  opex_phasing: {unit: "%", by: [age], values: [40, 60]}
  included_share: {by: [category], values: {augex: true, repex: 2.5 %}}
  expenditure: {unit: $m, by: [category, level, year], values: {augex: [[9, 8], [7, 6]], repex: [[5, 4], [3, 2]]}}
  base_peak_demand: {unit: MVA, by: [level], values: [1000, 800.3]}
  peak_demand: {unit: kVA, by: [level, year], values: {hv: [1010000, 1030000], lv: [808000, 820000]}}
"""


@pytest.mark.parametrize(
    ("old", "new", "code", "line", "words"),
    [
        ("808000, 820000", "790000, 780000", "check-failed", "peak_demand: {unit: kVA", ["level=lv", "perturbation"]),
        ("808000, 820000", "800300, 800300", "check-failed", "peak_demand: {unit: kVA", ["does not grow"]),
        (", repex: 2.5 %", "", "missing-cell", "included_share", ["included_share[repex]"]),
        ("[40, 60]", "[40, 50]", "check-failed", "opex_phasing", ["adds to 90 %"]),
        ("[2020, 2021]", "[2020, 2022]", "year-gap", "year: [", ["2020 to 2022", "List every year"]),
        ("[3, 2]", "[3]", "missing-cell", "expenditure: {unit", ["expenditure[repex, lv]"]),
        ("age: [0, 1]", "age: [new, old]", "bad-value", "age: [new", ["new, a label of age"]),
        ("  aic_basis: annual\n", "", "missing-input", "methodology", ["annual, cumulative or outlay"]),
    ],
)
def test_fault_is_located_and_explained(tariff, network, old, new, code, line, words):
    path = network(SOUND.replace(old, new))
    ran = tariff("run", path)
    assert (ran.status, ran.out) == (1, "")
    assert [each for each in words if each not in ran.err] == []
    [problem] = tariff("validate", path, "--format", "json").json["problems"]
    assert problem["code"] == code
    assert problem["file"].endswith(path.name)
    assert line in path.read_text().splitlines()[problem["line"] - 1]
