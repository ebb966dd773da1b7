"""Link a network and its methods into one graph, collecting every problem on the way."""

import re
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path

from rules_engine.documents.library import Library
from rules_engine.documents.networks import NetworkDocument, read_network
from rules_engine.documents.spots import Spot
from rules_engine.formulas import fitting
from rules_engine.graph.amounts import repeated_amounts
from rules_engine.graph.binding import Binder
from rules_engine.graph.frame import PAST_INTERVAL, set_frame
from rules_engine.graph.inputs import InputMaker
from rules_engine.graph.loose_ends import loose_ends
from rules_engine.graph.model import Formula, Graph, LinkedCheck, Node, Options
from rules_engine.graph.overrides import overriding_given, read_overrides
from rules_engine.graph.rules import linked, linked_check, rule_node
from rules_engine.graph.scopes import MethodScope, NetworkScope
from rules_engine.graph.uses import Given, Use, Uses, gather_uses
from rules_engine.graph.wants import Want, read_unit, want_of
from rules_engine.graph.wiring import Wiring
from rules_engine.graph.worklist import Worklist
from rules_engine.problems import Fault, Problem, TariffError
from rules_engine.storage.files import Files, default_root
from rules_engine.values.units import Unit

MOST_RULES = 10_000
_WORD = re.compile(r"[A-Za-z_][\w.]*")


@dataclass
class _Linker:
    binder: Binder
    files: Files
    mentioned: set[str] = field(default_factory=set)

    def __post_init__(self) -> None:
        self.wiring, self.worklist = self.binder.wiring, self.binder.worklist
        self.network, self.frame = self.wiring.network, self.wiring.frame
        self.inputs = InputMaker(self.network, self.frame, self.files, self.link_own, self.worklist.problems.append)

    def link_own(self, spot: Spot, units: tuple[Unit, ...]) -> Formula:
        self.mentioned.update(_WORD.findall(spot.text))
        return linked(spot, NetworkScope(self.binder), units)

    def want_for(self, name: str) -> Want | None:
        takers = self.wiring.takers.get(name)
        if not takers:
            return None
        use, own = takers[0]
        if PAST_INTERVAL in use.method.inputs[own].value.by and PAST_INTERVAL not in self.frame.dimensions:
            # History takes its span from the data, so it is not yet a dimension when the first such input is read.
            frame = replace(self.frame, dimensions=dict(self.frame.dimensions))
            frame.add_history(frame.timeline)
            return want_of(use, own, frame)
        return want_of(use, own, self.frame)

    def input_node(self, given: Given) -> Node:
        want = self.want_for(given.name)
        return self.binder.with_overrides(self.inputs.node(given, want), want)

    def gained_by(self, use: Use | None) -> tuple[str, ...]:
        inputs = use.method.inputs.values() if use else ()
        return (*self.frame.separately_by, *(dim for entry in inputs for dim in entry.value.may_vary_by))

    def method_rule(self, name: str, use: Use, own: str) -> Node:
        if own not in use.method.rules:
            raise TariffError
        entry = use.method.rules[own]
        if name in self.wiring.replacing:
            return self.replacement(name, use, entry.spot)
        node = rule_node(name, entry, MethodScope(self.binder, use), self.frame, self.gained_by(use))
        return replace(node, owner=use.name, source=use.method.citation(node.source, entry.spot))

    def replacement(self, name: str, use: Use, original: Spot) -> Node:
        entry = self.network.rules[self.wiring.replacing[name]]
        node = rule_node(name, entry, NetworkScope(self.binder, use), self.frame, self.gained_by(use))
        if node.formula and "unit" in original and original["unit"].text:
            kind = replace(node.kind, unit=read_unit(original["unit"].text, original["unit"], self.frame))
            try:
                expression = fitting.as_kind(node.formula.expression, kind, self.frame.dimensions)
            except Fault as fault:
                message = f"{name} {fault.message}, like the rule that it replaces"
                raise TariffError(Problem(fault.code, message, entry.spot["unit"].place, fault.mend)) from None
            if entry.value.unit is None:
                node = replace(node, kind=kind, formula=replace(node.formula, expression=expression))
        note = f"This replaces the rule of {use.method.id} at {original.key_place}. Reason: {entry.value.reason}"
        return replace(node, owner=use.name, notes=(note,))

    def offer_nodes(self) -> None:
        wiring, offer = self.wiring, self.worklist.offer
        for name, (use, own) in wiring.computed.items():
            entry = (
                self.network.rules[wiring.replacing[name]] if name in wiring.replacing else use.method.rules.get(own)
            )
            offer(name, partial(self.method_rule, name, use, own), entry.spot.key_place if entry else use.spot.place)
        for name in sorted(wiring.later & wiring.takers.keys()):
            offer(name, partial(self.binder.site_node, name, *wiring.takers[name][0]), self.network.root.place)
        for name, given in wiring.uses.givens.items():
            offer(name, partial(self.input_node, given), given.spot.key_place)
        for name, rule in self.network.rules.items():
            self.mentioned.update(_WORD.findall(rule.value.formula or ""), rule.value.unless)
            if name not in wiring.replacing.values():
                make = partial(rule_node, name, rule, NetworkScope(self.binder), self.frame, self.gained_by(None))
                offer(name, make, rule.spot.key_place)
        self.worklist.failed |= wiring.later - self.worklist.makers.keys()

    def make_nodes(self) -> None:
        givens = self.wiring.uses.givens
        history = [
            name
            for name, given in givens.items()
            if given.written.file is not None
            if PAST_INTERVAL in given.written.by
            or any(PAST_INTERVAL in use.method.inputs[own].value.by for use, own in self.wiring.takers.get(name, ()))
        ]
        for name in history:
            self.worklist.make(name)
        is_wanted = any(PAST_INTERVAL in use.method.own_dimensions for use in self.wiring.uses.by_name.values())
        if is_wanted and PAST_INTERVAL not in self.frame.dimensions:
            self.frame.add_history(self.frame.timeline)
        for name in [*givens, *self.worklist.makers]:
            self.worklist.make(name)
        for use in self.wiring.uses.by_name.values():
            # A formula stops at its first faulty name, so this finds the other inputs that it lacks.
            rules = [rule for own, rule in use.method.rules.items() if use.node_name(own) not in self.wiring.replacing]
            texts = [entry.spot["formula"].text for entry in (*rules, *use.method.checks.values())]
            words = {
                word for text in texts if "given(" not in text and "fits(" not in text for word in _WORD.findall(text)
            }
            for name in use.method.inputs:
                if name in words:
                    self.worklist.attempt(partial(self.binder.bound, use, name))

    def checks(self) -> list[LinkedCheck]:
        checks = []
        for use in self.wiring.uses.by_name.values():
            for name, entry in use.method.checks.items():
                job = partial(linked_check, f"{use.name}.{name}", entry, MethodScope(self.binder, use), use.spot.place)
                if check := self.worklist.attempt(job):
                    checks.append(replace(check, owner=use.name, source=use.method.citation(check.source, entry.spot)))
        for name, entry in self.network.checks.items():
            self.mentioned.update(_WORD.findall(f"{entry.value.formula} {entry.value.message}"))
            job = partial(linked_check, name, entry, NetworkScope(self.binder), entry.spot.key_place)
            if check := self.worklist.attempt(job):
                checks.append(check)
        return checks


def link_document(network: NetworkDocument, library: Library, options: Options) -> Graph:
    return link_uses(network, gather_uses(network, library, options.methods), options)


def link_uses(network: NetworkDocument, uses: Uses, options: Options) -> Graph:
    problems, files = uses.library.problems, uses.library.files
    if len(network.rules) + sum(len(use.method.rules) for use in uses.by_name.values()) > MOST_RULES:
        message = f"the network and its methods are over the limit of {MOST_RULES:,} rules"
        raise TariffError(Problem("limit-exceeded", message, network.root["rules"].place))
    overrides = read_overrides(options.overrides)
    cell_overrides = []
    for override in overrides:
        if override.labels:
            cell_overrides.append(override)
        else:
            cell_overrides = [earlier for earlier in cell_overrides if earlier.name != override.name]
            uses.givens[override.name] = overriding_given(override, uses.givens.get(override.name))
    frame = set_frame(network, uses.by_name.values(), problems)
    wiring = Wiring(network, uses, frame, options.supplied_later, problems)
    linker = _Linker(Binder(wiring, Worklist(problems), cell_overrides), files)
    linker.offer_nodes()
    linker.make_nodes()
    checks = linker.checks()
    problems += loose_ends(linker.binder, linker.mentioned, is_switched=bool(options.methods))
    nodes, renamed = linker.worklist.nodes, {new: old for old, new in wiring.replacing.items()}
    outputs = [use.node_name(name) for use in uses.by_name.values() for name in use.method.outputs]
    outputs += [renamed.get(name, name) for name in network.rules]
    suppliers = linker.binder.suppliers
    graph = Graph(
        network,
        frame,
        uses.by_name,
        nodes,
        tuple(name for name in dict.fromkeys(outputs) if name in nodes),
        tuple(checks),
        tuple(linker.binder.limits),
        {f"{use}.{name}": node for (use, name), node in suppliers.items() if f"{use}.{name}" not in nodes}
        | wiring.aliases,
        suppliers,
        (),
        options,
        files.root,
        files.contents,
    )
    return replace(graph, problems=tuple(dict.fromkeys([*problems, *repeated_amounts(graph)])))


def files_for(path: Path, options: Options) -> Files:
    return Files(options.root.resolve() if options.root else default_root(path), options.stand_ins)


def link(path: Path, options: Options) -> Graph:
    """The graph of a network file, with its problems. A fault that leaves nothing to link is raised."""
    files, problems = files_for(path, options), list[Problem]()
    try:
        network = read_network(path.resolve(), files, problems)
        return link_document(network, Library(files, problems), options)
    except TariffError as error:
        raise TariffError(*dict.fromkeys([*problems, *error.problems])) from None
