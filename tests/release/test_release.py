"""What a release has promised, every later one keeps. Never edit 1.0/, and never take a line out of surface.txt."""

import csv
import shutil

import pytest

from rules_engine import TariffError, load
from tests.release.surface import FIXTURES, PINNED, surface


@pytest.fixture
def first_release(tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(FIXTURES, tmp_path / "1.0"))


def test_no_name_is_taken_away():
    assert sorted(set(PINNED.read_text().splitlines()) - surface()) == []


def test_an_error_holds_problems_with_their_places(network):
    path = network("rules: {x: {formula: 1 kW + 1 kVA}}")
    with pytest.raises(TariffError) as refusal:
        load(path)
    (problem,) = refusal.value.problems
    assert (problem.code, problem.place.line, problem.place.file.endswith(path.name)) == ("unit-mismatch", 7, True)
    assert problem.place.column >= len("rules: {x: {formula: 1")


def test_the_first_rule_files_give_the_same_figures(first_release, tariff):
    assert tariff("test", "network.yaml").out == "13 passed, 0 failed.\n"
    assert tariff("validate", "method.yaml").status == 0


def test_the_first_record_replays(first_release, tariff):
    ran = tariff("verify", "record.json", "--format", "json")
    assert (ran.status, ran.json["verified"]) == (0, True), ran.err


def test_the_first_price_list_gives_the_same_bill(first_release, tariff, tmp_path):
    out = tmp_path / "statement.csv"
    tariff("settle", "network.yaml", "meter.csv", "--register", "register.csv", "--out", out, "--workers", 1)
    rows = [(row["charge"], row["period"], row["amount"]) for row in csv.DictReader(out.read_text().splitlines())]
    # One day at 50 c, and a steady 2 kW for 2 hours at 20 c and 22 hours at 5 c.
    assert rows == [("service", "", "0.50"), ("usage", "peak", "0.80"), ("usage", "off_peak", "2.20")]
