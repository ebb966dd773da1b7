"""LibreOffice works out every shipped network's workbook, as written and with inputs typed over."""

from rules_engine.storage import shipped
from tests.reports.recalculating import AGREES, Trial, recalculate

TYPED = {
    "ergon/2017-18": {
        "published_lrmc[west, hv]": 600,
        "power_factor[lv]": 0.85,
        "published_as": "per_level",
        "peak_period": "off_peak",
        "credit_own_level": True,
        "benefit_share": 75,
    },
    "deloitte/ausgrid": {"wacc": 5.5},
}


def test_every_shipped_network_recalculates_to_the_engines_figures(program, tmp_path):
    soffice = program("soffice")
    plain = {name: Trial.of(shipped.NETWORKS / f"{name}.yaml") for name in shipped.names_in(shipped.NETWORKS)}
    changed = {name: plain[name].typing(typed) for name, typed in TYPED.items()}
    recalculate(soffice, tmp_path, [*plain.values(), *changed.values()])
    for name, trial in plain.items():
        assert trial.differences(trial.drafted.book.evaluation) == [], name
        assert trial.stale() == [], name
        assert trial.state.startswith(AGREES), name
    for name, trial in changed.items():
        assert trial.differences(trial.with_set()) == [], name
        assert trial.stale(), name
        assert trial.state.startswith("Inputs have been changed"), name
