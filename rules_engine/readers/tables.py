"""Read the cells of a long or wide table, by the labels of its dimensions."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from rules_engine.problems import Fault, Place, Problem, listed, suggest
from rules_engine.readers.grids import MOST_PROBLEMS, Grid, Row, refuse
from rules_engine.readers.headings import (
    UNIT_HEADINGS,
    as_unit,
    columns_named,
    first_named,
    is_remark,
    is_total,
    name_and_unit,
    overflow,
    the_column,
)
from rules_engine.readers.numbers import check_cell, decimal_mark, is_number, plain_number
from rules_engine.readers.opening import open_grid
from rules_engine.readers.table_shapes import NOTE_HEADINGS, Request, Shape, find_label, find_shape
from rules_engine.values.dimensions import Dimension, loose, year_of


@dataclass(frozen=True)
class TableCell:
    """A value as text that `parse_quantity` or `parse_truth` reads, with any unit that the table's headings give it."""

    text: str
    place: Place
    header_unit: str = ""


@dataclass(frozen=True)
class _ValueColumn:
    column: int
    positions: Mapping[int, int]
    unit: str


def read_table(
    name: str,
    data: bytes,
    by: Sequence[Dimension],
    *,
    sheet: str | None = None,
    columns: Mapping[str, str] | None = None,
    where: Mapping[str, Sequence[str]] | None = None,
    value_name: str = "value",
) -> dict[tuple[int, ...], TableCell]:
    """The cells of a CSV, TSV, xlsx or Parquet table, keyed by label positions in the order of `by`."""
    request = Request(by, columns or {}, where or {}, value_name)
    known = [*(dimension.name for dimension in by), "value"]
    refuse(
        Problem("unknown-key", f"`columns` names {key}, which is not in `by`", Place(name), suggest(key, known))
        for key in request.columns
        if key not in known
    )
    grid, shape = open_grid(name, data, sheet, lambda each: find_shape(each, request))
    problems: list[Problem] = []
    rows = _chosen(grid, request, shape, _body(grid, request, shape))
    value_columns = list(_value_columns(grid, request, shape, rows, problems))
    if rows and _is_row_of_units(rows[0], shape, value_columns):
        value_columns = [replace(each, unit=as_unit(rows[0].cell(each.column).strip("()[]"))) for each in value_columns]
        rows = rows[1:]
    cells = _cells(grid, request, shape, rows, value_columns, problems)
    if not cells and not problems:
        problems.append(Problem("missing-cell", "the table has no values", grid.place(grid.rows[0].line)))
    refuse(problems)
    return cells


def _body(grid: Grid, request: Request, shape: Shape) -> list[Row]:
    """The rows under the header, less repeats of it, totals, comments and the footnotes at the end."""

    def strangers(row: Row) -> list[str]:
        texts = {axis: grid.label(row, column) for axis, column in shape.down.items()}
        return [text for axis, text in texts.items() if find_label(request.by[axis], text) is None]

    def is_aside(row: Row) -> bool:
        if shape.header and row.cells == shape.header.cells:
            return True
        unknown = strangers(row) if shape.down else [row.cells[row.filled[0]]]
        is_only_row = not shape.down and len(grid.rows) == shape.start + 1
        return bool(unknown) and not is_only_row and (any(map(is_total, unknown)) or is_remark(row))

    def is_footnote(row: Row) -> bool:
        if shape.down:
            return len(strangers(row)) == len(shape.down) and not any(map(is_number, row.cells))
        return len(row.filled) == 1 and not is_number(row.cells[row.filled[0]])

    rows = [row for row in grid.rows[shape.start :] if not is_aside(row)]
    has_numbers = any(is_number(text) for row in rows for text in row.cells)
    while len(rows) > 1 and is_footnote(rows[-1]) and (has_numbers or len(rows[-1].filled) == 1):
        rows.pop()
    return rows


def is_among(text: str, choices: Sequence[str]) -> bool:
    return any(loose(text) == loose(choice) or (year_of(text) or 0) == year_of(choice) for choice in choices)


def _chosen(grid: Grid, request: Request, shape: Shape, rows: list[Row]) -> list[Row]:
    """The rows that `where` keeps. With no labels down the side, a row may also be picked by the input's name."""
    if shape.header is None:
        return rows
    axes = {dimension.name: axis for axis, dimension in enumerate(request.by)}
    for name, choices in request.where.items():
        if axes.get(name) in shape.across:
            continue
        column = shape.down[axes[name]] if name in axes else the_column(grid, shape.header, name)
        present = dict.fromkeys(grid.label(row, column) for row in rows)
        for choice in choices:
            if not any(is_among(text, [choice]) for text in present):
                place = grid.place(shape.header.line, column)
                refuse([Problem("unknown-label", f"no row has {name} {choice}", place, suggest(choice, present))])
        kept = {text for text in present if is_among(text, choices)}
        rows = [row for row in rows if grid.label(row, column) in kept]
    if not shape.down:
        named = [row for row in rows if first_named(row.cells, request.value_headings) is not None]
        if not named and shape.across and "value" in request.columns:
            place = grid.place(shape.header.line)
            refuse([Problem("bad-table", f"no row or column is named {request.columns['value']}", place)])
        return named or rows
    return rows


def _table_unit(grid: Grid, shape: Shape) -> str:
    """The one unit that the title or the corner gives, unless it might belong to another column."""
    if shape.header is None:
        return ""
    numeric = {column for row in grid.rows[shape.start :] for column in row.filled if is_number(row.cells[column])}
    if not shape.across and numeric - {shape.value, *shape.down.values()}:
        return ""
    corner = [shape.header.cell(column) for column in shape.down.values()] if shape.across else []
    texts = [*corner, *(text for row in grid.rows[: shape.start - 1] for text in row.cells)]
    units = {name_and_unit(text)[1] for text in texts if text.count("(") < 2} - {"", "year", "years"}
    return units.pop() if len(units) == 1 else ""


def _value_columns(
    grid: Grid, request: Request, shape: Shape, rows: Sequence[Row], problems: list[Problem]
) -> Iterator[_ValueColumn]:
    header, unit = shape.header or Row(0, ()), _table_unit(grid, shape)
    if shape.value is not None:
        yield _ValueColumn(shape.value, {}, name_and_unit(header.cell(shape.value))[1] or unit)
        return
    aside = {first_named(header.cells, [name]) for name in (*request.where, *UNIT_HEADINGS, *NOTE_HEADINGS)}
    numeric = {column for row in rows for column in row.filled if is_number(row.cells[column])}
    innermost = request.by[next(iter(shape.across))]
    for column in sorted(({*header.filled} | numeric) - {*shape.down.values()}):
        heading = header.cell(column)
        if find_label(innermost, heading) is None:
            is_words = (
                column not in numeric and not is_number(heading) and (bool(numeric) or column == header.filled[0])
            )
            if column in aside or is_words or column > header.filled[-1]:
                continue
        labels = {axis: _label_above(row, column, row is header) for axis, row in shape.across.items()}
        if any(not is_among(labels[axis], request.where.get(request.by[axis].name, [labels[axis]])) for axis in labels):
            continue
        if any(is_total(text) and request.by[axis].find(text) is None for axis, text in labels.items()):
            continue
        places = {axis: (row.line, column) for axis, row in shape.across.items()}
        if (positions := _positions(grid, request, labels, places, problems)) is not None:
            yield _ValueColumn(column, positions, name_and_unit(heading)[1] or unit)


def _label_above(row: Row, column: int, is_innermost: bool) -> str:
    """An outer header's label stands for the blank cells to its right, as a merged cell does."""
    return row.cell(column) if is_innermost else next(filter(None, reversed(row.cells[: column + 1])), "")


def _positions(
    grid: Grid,
    request: Request,
    labels: Mapping[int, str],
    places: Mapping[int, tuple[int, int]],
    problems: list[Problem],
) -> dict[int, int] | None:
    positions = {}
    for axis, text in labels.items():
        try:
            position = find_label(request.by[axis], text)
            if position is None:
                check_cell(text)
            positions[axis] = request.by[axis].position(text) if position is None else position
        except Fault as fault:
            problems.append(fault.at(grid.place(*places[axis])))
    return positions if len(positions) == len(labels) else None


def _is_filler(text: str) -> bool:
    """Whether a cell could stand under a heading of labels in a row of units."""
    return not text.strip("-–—()[] ") or loose(text) in UNIT_HEADINGS or bool(as_unit(text.strip("()[]")))


def _is_row_of_units(row: Row, shape: Shape, value_columns: Sequence[_ValueColumn]) -> bool:
    labels = [row.cell(column) for column in shape.down.values()]
    has_no_label = all(_is_filler(text) for text in labels)
    return has_no_label and all(as_unit(row.cell(each.column).strip("()[]")) for each in value_columns)


def _row_unit(row: Row, shape: Shape, request: Request, unit_column: int | None) -> str:
    if unit_column is not None and unit_column not in shape.down.values() and (written := row.cell(unit_column)):
        return as_unit(written) or ("" if written in ("-", "n/a") else written)
    titles = [*shape.down.values()] or [c for name in request.value_headings for c in columns_named(row.cells, name)]
    return next(
        filter(
            None, (name_and_unit(row.cell(column))[1] for column in titles or row.filled[:1] if "(" in row.cell(column))
        ),
        "",
    )


def _cells(
    grid: Grid,
    request: Request,
    shape: Shape,
    rows: Sequence[Row],
    value_columns: Sequence[_ValueColumn],
    problems: list[Problem],
) -> dict[tuple[int, ...], TableCell]:
    values = [row.cell(each.column) for row in rows for each in value_columns]
    mark = decimal_mark(values, (text for row in rows for text in row.cells), grid.delimiter)
    usual_width = Counter(len(row.cells) for row in rows).most_common(1)[0][0] if len(rows) > 2 else 0
    header = shape.header or grid.rows[shape.start]
    unit_column = first_named(header.cells, UNIT_HEADINGS)
    cells: dict[tuple[int, ...], TableCell] = {}
    for row in rows:
        if len(problems) >= MOST_PROBLEMS:
            break
        if problem := overflow(grid, header, row, usual_width):
            problems.append(problem)
            continue
        labels = {axis: grid.label(row, column) for axis, column in shape.down.items()}
        down = _positions(grid, request, labels, {axis: (row.line, c) for axis, c in shape.down.items()}, problems)
        if down is None:
            continue
        unit = _row_unit(row, shape, request, unit_column)
        for each in value_columns:
            key = tuple(position for _, position in sorted({**down, **each.positions}.items()))
            place = grid.place(row.line, each.column)
            try:
                _check_filled_once(request, key, row.cell(each.column), cells.get(key))
                cells[key] = TableCell(plain_number(row.cell(each.column), mark), place, unit or each.unit)
            except Fault as fault:
                problems.append(fault.at(place))
    return cells


def _check_filled_once(request: Request, key: tuple[int, ...], text: str, earlier: TableCell | None) -> None:
    if text and earlier is None:
        return
    at = listed(f"{dimension.name} {dimension.labels[at]}" for dimension, at in zip(request.by, key, strict=True))
    subject = f"the value for {at}" if at else "the value"
    if earlier is not None:
        mend = "Remove one, or keep only some rows with `where`."
        raise Fault("repeated-cell", f"{subject} is given twice, first on line {earlier.place.line}", mend)
    raise Fault("missing-cell", f"{subject} is blank", "Fill it in. Write 0 if it is zero.")
