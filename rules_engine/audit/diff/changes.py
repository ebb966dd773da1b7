"""List the changes of meaning between two networks."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property

from rules_engine.audit.diff.frames import frame_changes
from rules_engine.audit.diff.inputs import Table, input_change
from rules_engine.audit.diff.meaning import check_words, rule_words, same_check, same_rule
from rules_engine.audit.diff.methods import INTERFACE, method_changes
from rules_engine.audit.diff.model import Change, Part, Sort
from rules_engine.documents.library import Library
from rules_engine.documents.models import each
from rules_engine.graph.evaluation import Evaluation
from rules_engine.graph.model import Graph, Node
from rules_engine.graph.uses import Given, Use, gather_uses
from rules_engine.storage.files import Files


@dataclass(frozen=True)
class Version:
    """One side of a comparison: a network that has been worked out and has no errors."""

    evaluation: Evaluation

    @property
    def graph(self) -> Graph:
        return self.evaluation.graph

    @cached_property
    def givens(self) -> Mapping[str, Given]:
        library = Library(Files(self.graph.root, self.graph.contents), [])
        return gather_uses(self.graph.document, library, ()).givens

    @cached_property
    def declared(self) -> set[str]:
        pairs = ((use.name, name) for use in self.graph.uses.values() for name in use.method.inputs)
        return {spelling for use, name in pairs for spelling in (name, f"{use}.{name}")}

    @cached_property
    def asked_about(self) -> set[str]:
        """The inputs for which it matters whether they are given."""
        formulas = [node.formula for node in self.graph.nodes.values() if node.formula]
        formulas += [check.formula for check in self.graph.checks]
        return {name for formula in formulas for name in re.findall(r"given\s*\(\s*([\w.]+)", formula.text)}

    def node(self, name: str) -> Node | None:
        return self.graph.nodes.get(self.graph.aliases.get(name, name))

    def would_notice(self, name: str) -> bool:
        """Whether this side would come out differently with the other side's input or rule of that name."""
        node = self.node(name)
        is_worked_out = node is not None and node.role == "rule" and node.name not in self.graph.document.rules
        return not is_worked_out and (node is not None or name in self.declared)

    def as_written(self, name: str) -> object:
        """What an input by time is read from, and how. Which cells that gives depends on the pricing year too."""
        given, files = self.givens[name], Files(self.graph.root)
        paths = [
            path for pattern in each(given.written.file) for path in files.matching(pattern, given.spot.source.path)
        ]
        layout = given.written.model_dump(exclude={"file", "about", "source", "basis"})
        bare = given.spot.data(typed=False) if given.written.values == () else None
        return layout, bare, [self.graph.contents.get(path) for path in paths]


def _use_name(use: Use) -> str:
    return f"{'price_list' if use.tariff else 'methodology'}.{use.name}"


def _edits_to_method(old: Version, new: Version, was: Use, now: Use, *, is_literal: bool) -> Iterator[Change]:
    for change in method_changes(was.method, now.method, is_literal=is_literal):
        own, part = change.name, ("methods", now.name, change.name)
        if change.sort == "check":
            yield replace(change, name=f"checks.{now.name}.{own.removeprefix('checks.')}")
        elif own == INTERFACE:
            yield replace(change, name=_use_name(now), parts=frozenset({part}))
        else:
            nodes = [node for side in (old, new) if (node := side.node(f"{now.name}.{own}"))]
            name = next((node.name for node in nodes if node.role == "default" or change.sort == "formula"), None)
            is_on_both = change.old is not None and change.new is not None
            parts = frozenset({part} if is_on_both or is_literal else ())
            touches = frozenset(node.name for node in nodes if node.role == "default" or change.sort != "default")
            yield replace(change, name=name or f"{_use_name(now)}.{own}", parts=parts, touches=touches)


def _metering_changes(old: Version, new: Version, was: Use, now: Use) -> Iterator[Change]:
    """The calendar and the channels on which a charge is billed."""
    name, place = _use_name(now), now.spot.place
    if was.calendar != now.calendar:
        calendars = (
            {use.calendar for use in side.graph.uses.values() if use.tariff == now.tariff} for side in (old, new)
        )
        owner = f"price_list.{now.tariff}" if all(len(each) == 1 for each in calendars) else name
        before, after = (each.calendar or "the main calendar" for each in (was, now))
        parts = frozenset({("uses", now.name)} if was.method.id == now.method.id else ())
        yield Change(f"{owner}.calendar", "calendar", before, after, place, parts=parts)
    if set(was.channels) != set(now.channels):
        before, after = (", ".join(each.channels) or "not stated" for each in (was, now))
        yield Change(f"{name}.channel", "charge", before, after, place)


def _empty_tariff_changes(old: Version, new: Version) -> Iterator[Change]:
    """A tariff with no charges bills nothing, where an unknown one is refused."""
    before, after = old.graph.document.price_list, new.graph.document.price_list
    for code, entry in {**before, **after}.items():
        if not entry.value.charges and (code in before) != (code in after):
            words = ["no charges" if code in side else None for side in (before, after)]
            yield Change(f"price_list.{code}", "charge", words[0], words[1], entry.spot.key_place)


def _use_changes(old: Version, new: Version, *, is_literal: bool) -> Iterator[Change]:
    for name, use in {**old.graph.uses, **new.graph.uses}.items():
        was, now = old.graph.uses.get(name), new.graph.uses.get(name)
        if was and now:
            yield from _metering_changes(old, new, was, now)
        if was and now and (was.method.id, was.is_named) == (now.method.id, now.is_named):
            yield from _edits_to_method(old, new, was, now, is_literal=is_literal)
            continue
        before, after = (f"{each.method.id} {each.method.file.version}" if each else None for each in (was, now))
        parts = frozenset({("uses", name)})
        owned = frozenset(node.name for side in (old, new) for node in side.graph.nodes.values() if node.owner == name)
        sort: Sort = "charge" if use.tariff else "method"
        yield Change(_use_name(use), sort, before, after, use.spot.place, parts=parts, touches=owned)


def _one_sided_input(name: str, old: Version, new: Version, *, is_literal: bool) -> Change | None:
    tables = [Table(node, side.graph) if (node := side.node(name)) else None for side in (old, new)]
    giver, other = (old, new) if name in old.givens else (new, old)
    before, after = tables
    is_value = all(table and table.has_cells and table.node.role in ("input", "default") for table in tables)
    # Writing out a default changes nothing, unless a formula asks whether it was given.
    is_only_a_value = (
        is_value and not is_literal and name.rpartition(".")[2] not in giver.asked_about | other.asked_about
    )
    if is_only_a_value and before and after:
        change = input_change(name, before, after, is_literal=False)
        if change is None or (change.is_numbers and "default" in (before.node.role, after.node.role)):
            return change and replace(change, place=giver.givens[name].spot.key_place, touches=None)
    parts = frozenset({("givens", name)} if other.would_notice(name) or is_literal else ())
    words = [str(table) if table else None for table in tables]
    return Change(name, "input", words[0], words[1], giver.givens[name].spot.key_place, parts=parts)


def _readdressed(old: Version, new: Version) -> dict[str, str]:
    """The old and new names of inputs that go to the same formulas, as when `dlf` becomes `credit.dlf`."""

    def lone(side: Version, other: Version) -> dict[object, str]:
        users: dict[str, set[str]] = {name: set() for name in side.givens.keys() - other.givens.keys()}
        for user in [*side.graph.nodes.values(), *side.graph.checks]:
            for name in users.keys() & user.needs:
                users[name].add(user.name)
        return {(name.rpartition(".")[2], frozenset(found)): name for name, found in users.items() if found}

    before, after = lone(old, new), lone(new, old)
    return {before[key]: after[key] for key in before.keys() & after.keys()}


def _input_changes(old: Version, new: Version, *, is_literal: bool) -> Iterator[Change | None]:
    readdressed = {} if is_literal else _readdressed(old, new)
    for was, now in readdressed.items():
        tables = Table(old.graph.nodes[was], old.graph), Table(new.graph.nodes[now], new.graph)
        if change := input_change(now, *tables, is_literal=False):
            parts = frozenset({("givens", was), ("givens", now)})
            yield replace(change, parts=parts, touches=frozenset({was, now}), is_numbers=False)
    for name in {*old.givens, *new.givens} - {*readdressed, *readdressed.values()}:
        if name not in old.givens or name not in new.givens:
            yield _one_sided_input(name, old, new, is_literal=is_literal)
            continue
        before, after = (Table(side.graph.nodes[name], side.graph) for side in (old, new))
        is_dated = after.is_timed and after.has_cells and not after.formulas
        if not (is_dated and old.as_written(name) == new.as_written(name)):
            yield input_change(name, before, after, is_literal=is_literal)


def _rule_changes(old: Version, new: Version, *, is_literal: bool) -> Iterator[Change]:
    documents, currency = (old.graph.document, new.graph.document), new.graph.frame.currency
    for name, entry in {**documents[0].rules, **documents[1].rules}.items():
        was, now = (document.rules[name].value if name in document.rules else None for document in documents)
        if was and now and was.replaces == now.replaces:
            # Writing out the dimensions that a rule has anyway changes nothing.
            is_alike = len({frozenset(node.kind.dims) for side in (old, new) if (node := side.node(name))}) == 1
            like = was.model_copy(update={"by": now.by}) if is_alike and not is_literal else was
            if same_rule(like, now, currency, is_literal=is_literal):
                continue
        is_playing = is_literal or entry.value.replaces or (new if was else old).would_notice(name)
        parts: frozenset[Part] = frozenset({("rules", name)} if is_playing or (was and now) else ())
        touches = frozenset({name}) if was and now and not (was.replaces or now.replaces) else None
        before, after = (
            rule_words(rule) + ", in place of the method's rule" * rule.replaces if rule else None
            for rule in (was, now)
        )
        yield Change(name, "formula", before, after, entry.spot.key_place, parts=parts, touches=touches)
    for name, check in {**documents[0].checks, **documents[1].checks}.items():
        pair = [document.checks[name].value if name in document.checks else None for document in documents]
        if not (pair[0] and pair[1] and same_check(pair[0], pair[1], currency)):
            before, after = (check_words(one) if one else None for one in pair)
            yield Change(f"checks.{name}", "check", before, after, check.spot.key_place)


def _joined(first: Change, second: Change) -> Change:
    touches = None if first.touches is None or second.touches is None else first.touches | second.touches
    old, new = first.old or second.old, first.new or second.new
    return replace(first, old=old, new=new, parts=first.parts | second.parts, touches=touches, is_numbers=False)


def network_changes(old: Version, new: Version, *, is_literal: bool = False) -> list[Change]:
    """With `is_literal`, a change of unit or of the order of labels counts too, and every entry is tried by itself."""
    found = [
        *frame_changes(old.graph, new.graph, is_literal=is_literal),
        *_input_changes(old, new, is_literal=is_literal),
        *_use_changes(old, new, is_literal=is_literal),
        *_empty_tariff_changes(old, new),
        *_rule_changes(old, new, is_literal=is_literal),
    ]
    by_name: dict[str, Change] = {}
    for change in filter(None, found):
        by_name[change.name] = _joined(by_name[change.name], change) if change.name in by_name else change
    order = ("setting", "method", "charge", "dimension", "calendar", "input", "default", "formula", "check")
    return sorted(by_name.values(), key=lambda change: (order.index(change.sort), change.name))
