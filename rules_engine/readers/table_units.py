"""Find the units that a table gives its values: in a title, a row of units or a column of them."""

from collections.abc import Sequence

from rules_engine.readers.grids import Grid, Row
from rules_engine.readers.headings import UNIT_HEADINGS, as_unit, columns_named, name_and_unit
from rules_engine.readers.numbers import is_number
from rules_engine.readers.table_shapes import Request, Shape
from rules_engine.values.dimensions import loose


def table_unit(grid: Grid, shape: Shape) -> str:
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


def _is_filler(text: str) -> bool:
    """Whether a cell could stand under a heading of labels in a row of units."""
    return not text.strip("-–—()[] ") or loose(text) in UNIT_HEADINGS or bool(as_unit(text.strip("()[]")))


def is_row_of_units(row: Row, shape: Shape, columns: Sequence[int]) -> bool:
    labels = [row.cell(column) for column in shape.down.values()]
    has_no_label = all(_is_filler(text) for text in labels)
    return has_no_label and all(as_unit(row.cell(column).strip("()[]")) for column in columns)


def row_unit(row: Row, shape: Shape, request: Request, unit_column: int | None) -> str:
    if unit_column is not None and unit_column not in shape.down.values() and (written := row.cell(unit_column)):
        return as_unit(written) or ("" if written in ("-", "n/a") else written)
    titles = [*shape.down.values()] or [c for name in request.value_headings for c in columns_named(row.cells, name)]
    return next(
        filter(
            None, (name_and_unit(row.cell(column))[1] for column in titles or row.filled[:1] if "(" in row.cell(column))
        ),
        "",
    )
