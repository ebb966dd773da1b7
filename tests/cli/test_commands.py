"""The commands' outputs and exit statuses."""

import csv
import io
import re
import subprocess
import sys
from pathlib import Path

import pytest


def test_run_gives_the_published_shape(tariff):
    ran = tariff("run", "isf/ergon-trial", "--output", "credit_rate", "--format", "json")
    output = ran.json["outputs"]["credit_rate"]
    assert (list(ran.json["outputs"]), output["unit"], output["by"]) == (
        ["credit_rate"],
        "c/kWh",
        ["connection", "period"],
    )
    assert output["rows"][-2] == {"connection": "lv", "period": "peak", "value": pytest.approx(603 * 35 / 650)}
    assert [each["name"] for each in ran.json["checks"] if not each["passed"]] == [
        "credit.peak_is_short",
        "credit.peak_is_likely",
    ]
    assert (ran.status, ran.err.count("warning")) == (0, 2)


def test_run_says_when_a_result_rests_on_illustrative_inputs(tariff):
    assert "illustrative" in tariff("run", "endeavour/2017-18").out
    assert "illustrative" not in tariff("run", "endeavour/2017-18", "--output", "lrmc").out


def test_csv_keeps_text_as_text(tariff, network):
    path = network("dimensions: {d: ['=1+1', '-5']}\nrules: {x: {formula: -2, by: [d]}}")
    rows = list(csv.reader(io.StringIO(tariff("run", path, "--format", "csv").out)))
    assert rows == [["output", "d", "value", "unit"], ["x", "'=1+1", "-2.0", ""], ["x", "-5", "-2.0", ""]]


@pytest.mark.parametrize(
    ("words", "status"),
    [
        (["run"], 2),
        (["run", "isf/table-5", "--nope"], 2),
        (["run", "isf/table-5", "--set", "dlf"], 2),
        (["run", "no"], 1),
    ],
)
def test_json_is_one_object_on_failure_too(tariff, words, status):
    ran = tariff(*words, "--format", "json")
    assert (ran.status, len(ran.json["problems"])) == (status, 1)


@pytest.mark.parametrize(
    ("entry", "status", "words"),
    [
        ("{name: x, value: 2.4 kW, within: 100 W}", 0, ""),
        ("{name: x, value: 2.39 kW, within: 100 W}", 1, "x is 2.5 kW, not 2.39 kW within 100 W"),
        ("{name: x, value: 2.5 kVA}", 1, "unit-mismatch"),
        ("{name: x, value: 2.5}", 1, "missing-unit"),
        ("{name: y, value: 2.5 kW}", 1, "unknown-name"),
        ("{name: x, at: {level: lv}, value: 2.5 kW}", 1, "unknown-dimension"),
        ("{name: x}", 1, "missing-key"),
        ("{fails: not-finite}", 1, "did not arise"),
    ],
)
def test_expectations(tariff, network, entry, status, words):
    ran = tariff("test", network(f"rules: {{x: {{formula: 2.5 kW}}}}\nexpect: [{entry}]"))
    assert ran.status == status
    assert words in ran.err


def test_list_and_show(tariff):
    listing = tariff("list", "--format", "json").json
    assert "credit/volumetric" in [each["name"] for each in listing["methods"]]
    assert "ergon/2017-18" in [each["name"] for each in listing["networks"]]
    assert "Default: 80 %" in tariff("show", "credit/volumetric").out
    assert "Did you mean credit/volumetric?" in tariff("show", "credit/volumetrc").err


def test_run_imports_no_heavy_library():
    code = "import sys; from rules_engine.cli import main; main(['run', 'ergon/2017-18']); print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout.split()
    assert "numpy" in loaded
    assert not {"polars", "xlsxwriter", "holidays", "rich"} & set(loaded)


@pytest.mark.parametrize(("words", "usage"), [([], "tariff [OPTIONS] COMMAND"), (["test"], "test PATH... [OPTIONS]")])
def test_help_shows_no_python_types(tariff, words, usage):
    text = re.sub(r"\x1b\[[0-9;]*m", "", tariff(*words, "--help").out)
    assert usage in text
    assert not re.search("<(bool|str|list)", text)


def test_a_fact_that_no_formula_uses_can_be_asked_for(tariff, network):
    calendar = "calendar: {clock: market, periods: {peak: [{months: Jul}], rest: otherwise}}\n"
    path = network(calendar + "expect: [{name: days_in_year, value: 365 day/year}]")
    assert tariff("test", path).status == 0
    outputs = tariff("run", path, "--output", "period_hours", "--format", "json").json["outputs"]
    assert outputs["period_hours"]["rows"][0] == {"period": "peak", "value": 31 * 24}


@pytest.mark.parametrize(
    ("name", "fails", "status"), [("tests/a.yaml", "never", 0), ("tests/a.yaml", "other", 1), ("a.yaml", "never", 1)]
)
def test_only_a_test_may_be_faulty_on_purpose(tariff, network, name, fails, status):
    path = network(f"checks: {{never: {{formula: 1 > 2}}}}\nexpect: [{{fails: {fails}}}]", name)
    assert tariff("validate", "--strict", path).status == status
    assert tariff("run", path).status == 1


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="there is no device that is always full")
@pytest.mark.parametrize(
    ("arguments", "code"), [(["list"], "unwritable-file"), (["list", "--no-such-option"], "bad-option")]
)
def test_a_full_disk_behind_standard_output_is_no_fault_of_the_engine(arguments, code):
    command = [sys.executable, "-m", "rules_engine", *arguments, "--format", "json"]
    with Path("/dev/full").open("wb") as full:
        ran = subprocess.run(command, stdout=full, stderr=subprocess.PIPE, text=True)
    assert ran.returncode == (2 if code == "bad-option" else 1)
    problem, _mend = ran.stderr.splitlines()
    assert f": {code}: " in problem
