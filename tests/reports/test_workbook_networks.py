"""LibreOffice works out the shipped networks' workbooks, as written and with inputs typed over."""

import os

from rules_engine.storage import shipped
from tests.reports.recalculating import AGREES, Trial, recalculate

ERGON = "ergon/2017-18"
TYPED = {
    "published_lrmc[west, hv]": 600,
    "power_factor[lv]": 0.85,
    "published_as": "per_level",
    "peak_period": "off_peak",
    "credit_own_level": True,
    "benefit_share": 75,
}


def chosen_networks():
    """Every one in CI. Elsewhere one from each folder, since neighbours mostly share their methods."""
    names = shipped.names_in(shipped.NETWORKS)
    if os.environ.get("TARIFF_REQUIRE_PROGRAMS"):
        return names
    return sorted({ERGON, *{name.partition("/")[0]: name for name in reversed(names)}.values()})


def test_shipped_networks_recalculate_to_the_engines_figures(program, tmp_path):
    soffice = program("soffice")
    plain = {name: Trial.of(shipped.NETWORKS / f"{name}.yaml") for name in chosen_networks()}
    changed = plain[ERGON].typing(TYPED)
    recalculate(soffice, tmp_path, [*plain.values(), changed])
    for name, trial in plain.items():
        assert trial.differences(trial.drafted.book.evaluation) == [], name
        assert trial.stale() == [], name
        assert trial.state.startswith(AGREES), name
    assert changed.differences(changed.with_set()) == []
    assert changed.differences(changed.drafted.book.evaluation) != []
    assert changed.state.startswith("Inputs have been changed")
