"""The names that a method's formulas and a network's formulas can see."""

from dataclasses import dataclass
from typing import Protocol

from rules_engine.formulas import fitting
from rules_engine.formulas.expressions import Dimensions, Expression, Reference
from rules_engine.graph.facts import FACTS, fact_name
from rules_engine.graph.uses import Use
from rules_engine.graph.wants import absent_dimension
from rules_engine.graph.wiring import Wiring
from rules_engine.graph.worklist import Worklist
from rules_engine.problems import Fault, TariffError, nearest


class Supply(Protocol):
    """What a scope asks of the linker."""

    @property
    def wiring(self) -> Wiring: ...
    @property
    def worklist(self) -> Worklist: ...
    def bound(self, use: Use, name: str) -> Expression: ...
    def fact(self, name: str, calendar: str | None) -> str | None: ...
    def fallback(self, use: Use, name: str) -> str | None: ...


def _unknown(name: str, known: list[str], otherwise: str) -> Fault:
    match = nearest(name, known) or next((other for other in known if other.endswith(f".{name}")), None)
    return Fault("unknown-name", f"{name} is not defined", f"Did you mean {match}?" if match else otherwise)


@dataclass(frozen=True)
class NetworkScope:
    """Inside a rule that replaces one of `within`, that method's own names come first."""

    supply: Supply
    within: Use | None = None

    @property
    def currency(self) -> str:
        return self.supply.wiring.frame.currency

    @property
    def dimensions(self) -> Dimensions:
        return self.supply.wiring.frame.dimensions

    def reference(self, name: str) -> Reference:
        return Reference(self.supply.worklist.need(name).kind, name)

    def is_given(self, name: str) -> bool:
        wiring = self.supply.wiring
        if self.within and name in self.within.method.inputs:
            return wiring.given_to(self.within, name) is not None
        return name in wiring.uses.givens or name in wiring.computed or name in wiring.later

    def look_up(self, name: str) -> Expression:
        wiring = self.supply.wiring
        if self.within and (name in self.within.method.inputs or name in self.within.method.rules):
            return MethodScope(self.supply, self.within).look_up(name)
        node = next((old for old, new in wiring.replacing.items() if new == name), wiring.aliases.get(name, name))
        if wiring.is_broken(name):
            raise TariffError
        if (
            node in wiring.uses.givens
            or node in wiring.network.rules
            or node in wiring.computed
            or node in wiring.later
        ):
            return self.reference(node)
        if name in self.dimensions:
            return fitting.labels_of(self.dimensions[name])
        if self.supply.fact(name, None):
            return self.reference(name)
        owner, _, own = name.rpartition(".")
        if (use := wiring.uses.by_name.get(owner)) and own in use.method.inputs:
            return self.supply.bound(use, own)
        for use, own in wiring.takers.get(name, ()):
            if self.supply.fallback(use, own) in (name, None):
                return self.supply.bound(use, own)
        if wiring.uses.failed or name in wiring.frame.faulty or (use and own in use.method.broken):
            raise TariffError
        inputs = [f"{use.name}.{own}" for use in wiring.uses.by_name.values() for own in use.method.inputs]
        known = [*wiring.uses.givens, *wiring.network.rules, *wiring.computed, *self.dimensions, *FACTS, *inputs]
        raise _unknown(name, [each for each in known if each != name], "Add it under `inputs` or `rules`.")


@dataclass(frozen=True)
class MethodScope(NetworkScope):
    """`value` is what an `accepts` formula converts."""

    value: Expression | None = None

    def is_given(self, name: str) -> bool:
        assert self.within is not None
        if name not in self.within.method.inputs and name not in self.within.method.rules:
            raise _unknown(name, list(self.within.method.inputs), "given() takes the name of an input.")
        return name in self.within.method.rules or super().is_given(name)

    def look_up(self, name: str) -> Expression:
        use, frame = self.within, self.supply.wiring.frame
        assert use is not None
        method = use.method
        if name == "value" and self.value is not None:
            return self.value
        if name in method.broken:
            raise TariffError
        if name in method.rules:
            return self.reference(use.node_name(name))
        if name in method.inputs:
            return self.supply.bound(use, name)
        if name in self.dimensions:
            return fitting.labels_of(self.dimensions[name])
        if node := self.supply.fact(name, use.calendar):
            return self.reference(node)
        if name in method.own_dimensions or name in frame.faulty:
            raise absent_dimension(name, frame, use)
        if name in FACTS and not fact_name(name, frame, use.calendar):
            raise Fault("bad-calendar", f"{name} needs a calendar, and the network has none", "Add a `calendar`.")
        known = [*method.rules, *method.inputs, *self.dimensions, *FACTS]
        raise _unknown(name, known, "Add it under the method's `inputs` or `rules`.")
