"""Find inputs that are needed and not given, and inputs that are given and not needed."""

import re
from collections.abc import Iterator

from rules_engine.documents.library import Method
from rules_engine.documents.models import each
from rules_engine.graph.binding import Binder
from rules_engine.graph.uses import Use
from rules_engine.problems import Problem, listed, nearest
from rules_engine.storage import shipped


def _slots_that_give(name: str) -> list[str]:
    listing = re.compile(rf"^(?:outputs|passes_on):[^\]]*\b{re.escape(name)}\b", re.MULTILINE)
    paths = shipped.TARIFFS.glob("*/*.yaml")
    return sorted({path.parent.name for path in paths if listing.search(path.read_text(encoding="utf-8"))} - {"common"})


def _missing(name: str, use: Use, spare: list[str]) -> Problem:
    declared = use.method.inputs[name].value
    form = listed(declared.choices or each(declared.unit), "or") or (
        "true or false" if declared.type == "boolean" else ""
    )
    details = "; ".join(filter(None, [declared.about.rstrip("."), form, declared.by and f"by {listed(declared.by)}"]))  # type: ignore[list-item]
    mend = f"Add it {'to this charge' if use.tariff else 'under `inputs`'}"
    if slots := [slot for slot in _slots_that_give(name) if slot != use.name and not use.tariff]:
        mend += f", or choose a method for {listed(slots, 'or')}"
    mend += f". {details}." if details else "."
    if match := nearest(name, spare):
        mend += f" Is {match} meant to be it?"
    return Problem("missing-input", f"{use.method.id} needs {name}", use.spot.place, mend)


def loose_ends(binder: Binder, mentioned: set[str], *, is_switched: bool) -> Iterator[Problem]:
    """`mentioned` holds the names in the network's own formulas."""
    wiring, network, uses = binder.wiring, binder.wiring.network, binder.wiring.uses
    stand_ins: dict[str, list[Method]] = {slot: list(uses.stand_in_methods(slot)) for slot in uses.failed}
    maybe = [method for methods in stand_ins.values() for method in methods]
    is_blind = not all(stand_ins.values())
    declared = {name for use in uses.by_name.values() for name in (*use.method.inputs, *use.method.broken)}
    declared |= {f"{use.name}.{name}" for use in uses.by_name.values() for name in use.method.inputs}
    possible = {name for method in maybe for name in method.inputs}
    possible |= {name for use in uses.by_name.values() for name in use.method.broken}
    # An override for one method alone may take the place of the only use of the file's own input.
    possible |= {name.rpartition(".")[2] for name, given in uses.givens.items() if given.is_override and "." in name}
    spare = [
        name
        for name in uses.givens
        if name not in wiring.takers and name not in mentioned and name.rpartition(".")[2] not in possible
        if name not in wiring.computed and name not in wiring.later
    ]
    for name, use in binder.missing.items():
        if not is_blind and not any(name in (*method.outputs, *method.passes_on) for method in maybe):
            yield _missing(name, use, spare)
    for override in binder.cell_overrides:
        if override not in binder.applied and override.name not in binder.worklist.failed and not uses.failed:
            match = nearest(override.name, {*uses.givens, *declared} - {override.name})
            mend = (
                "Change the inputs that it rests on."
                if override.name in wiring.computed
                else f"Did you mean {match}?" * bool(match)
            )
            yield Problem("unknown-name", f"{override.name} is not an input in use", override.place, mend)
    if is_blind or any(network.is_broken(section) for section in ("rules", "checks")):
        return
    defaulted = {name for name in wiring.takers if name not in uses.givens and name not in wiring.computed}
    for name in spare:
        given = uses.givens[name]
        match = nearest(name, declared - set(uses.givens))
        mend = f"Did you mean {match}?" if match else "Remove it, or choose the method that takes it."
        if name in declared:
            mend = "Every method that takes it is given its own. Remove it."
        if given.is_override:
            yield Problem("unknown-name", f"{name} is not an input", given.spot.source.place(0, 0, len(name)), mend)
        elif given.spot.source.path == network.root.source.path and not is_switched:
            yield Problem("unused-input", f"nothing uses {name}", given.spot.key_place, mend)
        elif match in defaulted and nearest(name, [match or ""], cutoff=0.88):
            yield Problem("unused-input", f"nothing uses the inherited {name}", given.spot.key_place, mend, "warning")
