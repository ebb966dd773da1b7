"""Make the node for an input that a network gives."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from rules_engine.documents.networks import NetworkDocument
from rules_engine.documents.spots import Spot
from rules_engine.formulas import fitting
from rules_engine.formulas.calls import refuse_if_huge
from rules_engine.formulas.expressions import BOOLEAN, Expression, Kind
from rules_engine.graph.cells import MOST_FAULTY_CELLS, Index, Written, cell_name, gather_cells
from rules_engine.graph.frame import INTERVAL, PAST_INTERVAL, Frame
from rules_engine.graph.model import Formula, Node, Patch
from rules_engine.graph.occasions import occasions_node
from rules_engine.graph.series import series_node
from rules_engine.graph.uses import FORMS, Given
from rules_engine.graph.wants import Want, read_literal, read_quantity, read_unit, refuse_bare_share
from rules_engine.problems import Fault, Place, Problem, TariffError, listed, suggest
from rules_engine.storage.files import Files
from rules_engine.values.arrays import Array
from rules_engine.values.dimensions import Dimension
from rules_engine.values.quantities import parse_truth
from rules_engine.values.units import PURE, Unit, parse_unit

_TABLE_KEYS = ("sheet", "columns", "where")
_SERIES_KEYS = ("timestamps", "clock", "missing", "repeats", "spread")
_DOLLARS = re.compile(r"(?P<sign>-?) ?\$ ?(?P<number>-?[0-9,.]+)")
_STARTS_AS_NUMBER = re.compile(r"[-+−]? ?(?:(?:AU?|NZ)?\$|AUD ?|NZD ?)? ?[-+]?[0-9.]")
_SCALED_MONEY = {"$'000", "$m", "$bn"}
_DTYPES = {"quantity": float, "boolean": bool, "label": np.intp, "choice": object}


def about_input(name: str, fault: Fault, place: Place) -> Problem:
    return Problem(fault.code, f"{name} {fault.message}", place, fault.mend)


def as_wanted(expression: Expression, want: Want | None) -> Expression:
    """A computed value under the unit that it stands for, as a written one would be read."""
    if want is None or not expression.kind.form == want.kind.form == "quantity":
        return expression
    if fitting.is_zero(expression):
        return fitting.in_unit(expression, want.kind.unit)
    refuse_bare_share(expression, want.kind.unit)
    return replace(expression, kind=replace(expression.kind, unit=want.read_as(expression.kind.unit)))


def names_a_figure(text: str, want: Want | None) -> bool:
    """Whether a setting is a formula, such as another figure's name, and not a plain value."""
    if want and want.kind.form in ("label", "choice"):
        return False
    return bool(want) and parse_truth(text) is None and not _STARTS_AS_NUMBER.match(text)


@dataclass(frozen=True)
class InputMaker:
    """`link` links a formula in the network's scope, and `warn` takes warnings.

    `method_labels` holds the labels that methods give a dimension where the network lists none.
    """

    network: NetworkDocument
    frame: Frame
    files: Files
    link: Callable[[Spot, tuple[Unit, ...]], Formula]
    warn: Callable[[Problem], None]
    method_labels: Mapping[str, Sequence[str]] = field(default_factory=dict)

    def node(self, given: Given, want: Want | None) -> Node:
        if marked := occasions_node(given, want, self.frame):
            return marked
        written = given.written
        dims = self._dims(given, want)
        self._refuse_stray_keys(given, dims)
        stated = None if written.unit is None else read_unit(written.unit, given.spot["unit"], self.frame)
        if written.file is not None and (time := next((d for d in dims if d in (INTERVAL, PAST_INTERVAL)), None)):
            by = [self.frame.dimensions[dim] for dim in dims if dim != time]
            node, warnings = series_node(given, by, time, want, self.frame, self.files)
            for warning in warnings:
                self.warn(warning)
        elif written.formula is not None:
            node = self._computed(given, given.spot["formula"], dims, stated, want)
        elif given.is_setting and written.value is not None and names_a_figure(written.value, want):
            node = self._computed(given, given.spot["value"], dims, stated, want)
        else:
            node = self._literal(given, [self.frame.dimensions[dim] for dim in dims], stated, want)
        kept = tuple(dim for dim in given.kept_dims if dim in self.frame.dimensions and dim not in node.kind.dims)
        return replace(
            node,
            kind=node.kind.by((*node.kind.dims, *kept)),
            repeats=(*node.repeats, *kept),
            about=written.about or (want.declared.about if want else ""),
            source=written.source,
            basis=written.basis,
            is_override=given.is_override,
        )

    def _dims(self, given: Given, want: Want | None) -> tuple[str, ...]:
        known, dims = self.frame.dimensions, given.written.by
        if want and given.is_setting and given.written.values is not None and "values" not in given.spot:
            first = next((key for key, _ in given.spot.items()), "")
            dims = (
                tuple(dim for dim in want.allowed_dims if known[dim].find(first) is not None)[:1]
                or want.allowed_dims[:1]
            )
        if want and PAST_INTERVAL in want.declared.by:
            dims = tuple(PAST_INTERVAL if dim == INTERVAL else dim for dim in dims)
        for index, dim in enumerate(dims):
            place = given.spot["by"][index].place
            if dim in dims[:index]:
                raise TariffError(Problem("repeated-key", f"{given.name} is by {dim} twice", place))
            if dim == PAST_INTERVAL and given.written.file is not None:
                continue
            if dim not in known or known[dim].hidden:
                mend = suggest(dim, [name for name, each in known.items() if not each.hidden])
                mend = mend if mend.startswith("Did") else "List its labels under `dimensions`."
                problem = Problem(
                    "unknown-dimension", f"{given.name} is by {dim}, which is not a dimension", place, mend
                )
                raise TariffError(*([problem] if self.frame.faulty.isdisjoint({dim, ""}) else []))
        try:
            refuse_if_huge([dim for dim in dims if dim in known], known)
        except Fault as fault:
            raise TariffError(fault.at(given.spot["by"].place, given.name)) from None
        return dims

    def _refuse_stray_keys(self, given: Given, dims: Sequence[str]) -> None:
        written, spot = given.written, given.spot
        forms = [form for form in FORMS if getattr(written, form) is not None]
        if len(forms) != 1:
            message = f"{given.name} needs one of value, values, formula and file" + f", not {listed(forms)}" * bool(
                forms
            )
            raise TariffError(Problem("bad-value" if forms else "missing-key", message, spot.key_place))
        if forms == ["value"] and dims:
            mend = "Give `values`, with one for each label; or leave out `by`."
            raise TariffError(
                Problem("bad-value", f"{given.name} has `by` but only one value", spot["value"].place, mend)
            )
        if forms == ["values"] and not dims:
            mend = "Add `by` with the dimensions, such as `by: [level]`." if "values" in spot else "Give one value."
            raise TariffError(
                Problem("missing-key", f"{given.name} has several values but no dimension", spot.key_place, mend)
            )
        is_series = not {INTERVAL, PAST_INTERVAL}.isdisjoint(dims)
        for key in (*_TABLE_KEYS, *_SERIES_KEYS):
            if key in written.model_fields_set and (forms != ["file"] or (key in _SERIES_KEYS and not is_series)):
                message = f"`{key}` is only for {'interval data' if key in _SERIES_KEYS else 'an input'} from a file"
                mend = "Put interval in `by`, or remove it." if forms == ["file"] else "Remove it."
                raise TariffError(Problem("unknown-key", message, spot[key].key_place, mend))

    def _computed(self, given: Given, spot: Spot, dims: Sequence[str], stated: Unit | None, want: Want | None) -> Node:
        formula = self.link(spot, (stated,) if stated else want.units if want else ())
        try:
            expression = as_wanted(formula.expression, want)
            if stated is not None:
                refuse_bare_share(expression, stated)
                kind = Kind(unit=want.read_as(stated) if want else stated)
                expression = fitting.as_kind(expression, kind, self.frame.dimensions)
            elif want and want.kind.form != "quantity":
                expression = fitting.as_kind(expression, want.kind, self.frame.dimensions)
            elif expression.kind.form == "quantity":
                expression = fitting.in_unit(expression, expression.kind.unit.simplified())
            own = expression.kind.dims
            if dims and (stray := [dim for dim in own if dim not in dims and dim not in self.frame.separately_by]):
                raise Fault("dimension-mismatch", f"varies by {listed(stray)}, which is not in `by`")
        except Fault as fault:
            raise TariffError(about_input(given.name, fault, spot.place)) from None
        kind = expression.kind.by((*(dim for dim in own if dim not in dims), *dims))
        repeats = tuple(dim for dim in dims if dim not in own)
        return Node(
            given.name, "input", kind, spot.place, formula=replace(formula, expression=expression), repeats=repeats
        )

    def _kind(self, cells: Sequence[Written], stated: Unit | None, want: Want | None) -> Kind:
        """An input keeps the unit it was written in, so that the trail shows what the file says."""
        texts = [cell.text for cell in cells]
        if want and want.kind.form != "quantity":
            return want.kind
        if not want and stated is None and texts and not any(map(_STARTS_AS_NUMBER.match, texts)):
            is_boolean = all(parse_truth(text) is not None for text in texts)
            return BOOLEAN if is_boolean else Kind("choice", choices=tuple(dict.fromkeys(texts)))
        unit = stated
        for cell in cells if unit is None else ():
            try:
                unit = (
                    parse_unit(cell.header_unit, self.frame.currency)
                    if cell.header_unit
                    else read_quantity(cell.text, self.frame).unit
                )
                if unit is not None:
                    return Kind(unit=want.read_as(unit) if want else unit)
            except Fault:
                unit = None
        if want:
            return Kind(unit=want.kind.unit if unit is None else want.read_as(unit))
        return Kind(unit=unit or PURE)

    def _stated_for(self, name: str, cell: Written, stated: Unit | None) -> tuple[str, Unit | None]:
        """A cell's text and the unit stated for it. A $ sign under a unit such as $/kW/year is only formatting."""
        if cell.header_unit:
            header = parse_unit(cell.header_unit, self.frame.currency)
            is_sign = cell.header_unit == "$" and stated is not None and not header.fits(stated)
            if stated is not None and not is_sign and not (header.fits(stated) and header.factor_to(stated) == 1):
                raise Fault(
                    "unit-mismatch", f"is in {stated}, but the table's heading says {header}", "Make them agree."
                )
            stated = stated or header
        symbols = {symbol for symbol, power in stated.powers if power > 0} if stated else set()
        if not (stated and symbols & {"$", *_SCALED_MONEY} and (money := _DOLLARS.fullmatch(cell.text))):
            return cell.text, stated
        number = money["sign"] + money["number"]
        is_formatting = cell.spot is None or len(stated.powers) > 1
        size = abs(read_quantity(number, self.frame).number)
        if symbols & _SCALED_MONEY and size and (size >= 10**6 if is_formatting else size < 10**4):
            reading = f"{number} {stated if is_formatting else '$'}"
            message = f"{name} is written {cell.text} under the unit {stated}, and is read as {reading}"
            self.warn(
                Problem("unit-mismatch", message, cell.place, "Leave out the $ sign, or change the unit.", "warning")
            )
        return (number if is_formatting else cell.text), stated

    def _literal(self, given: Given, by: Sequence[Dimension], stated: Unit | None, want: Want | None) -> Node:
        path, network = given.spot.source.path, self.network
        labels = {**network.labels_after.get(path, {}), **self.method_labels, **network.labels_in.get(path, {})}
        cells = gather_cells(
            given, by, self.frame, self.files, labels, is_decision=bool(want and want.declared.all_or_nothing)
        )
        formulas = {
            index: self.link(cell.spot, (stated,) if stated else want.units if want else ())
            for index, cell in cells.items()
            if cell.spot and (cell.is_formula or (given.is_setting and names_a_figure(cell.text, want)))
        }
        plain = {index: cell for index, cell in cells.items() if index not in formulas}
        try:
            kind = self._kind(list(plain.values()), stated, want)
            if formulas and not plain and stated is None and (want is None or want.kind.form == "quantity"):
                kind = as_wanted(next(iter(formulas.values())).expression, want).kind
        except Fault as fault:
            raise TariffError(about_input(given.name, fault, given.spot["unit"].place)) from None
        kind = kind.by([dimension.name for dimension in by])
        data = np.full([each.size for each in by], kind.choices[0] if kind.choices else 0, dtype=_DTYPES[kind.form])
        problems, patches = list[Problem](), list[Patch]()
        for index, cell in cells.items():
            name = cell_name(given.name, by, index)
            try:
                if index in formulas:
                    patches.append(self.patch(formulas[index], dict(zip(kind.dims, index, strict=True)), kind, want))
                else:
                    text, unit = self._stated_for(name, cell, stated)
                    data[index] = read_literal(text, kind, want, self.frame, unit)
            except Fault as fault:
                problems.append(about_input(name, fault, cell.place))
                if len(problems) == MOST_FAULTY_CELLS:
                    break
        if problems:
            raise TariffError(*problems)
        places: dict[Index, Place] = {index: cell.place for index, cell in cells.items()}
        dims, place = kind.dims, given.spot.key_place
        return Node(
            given.name,
            "input",
            kind,
            place,
            data=Array(dims, data.astype(str) if kind.form == "choice" else data),
            patches=tuple(patches),
            origin=lambda cell: places.get(tuple(cell[dim] for dim in dims), place),
            notes=("Periods of other calendars are left out, and count as zero.",) * (len(cells) < data.size),
        )

    def patch(self, formula: Formula, cell: dict[str, int], kind: Kind, want: Want | None) -> Patch:
        refuse_bare_share(formula.expression, kind.unit)
        expression = fitting.as_kind(as_wanted(formula.expression, want), kind, self.frame.dimensions)
        if stray := [dim for dim in expression.kind.dims if dim not in kind.dims]:
            raise Fault(
                "dimension-mismatch",
                f"is one cell, but its formula varies by {listed(stray)}",
                "Pick a label: x[label].",
            )
        return Patch(cell, replace(formula, expression=expression))
