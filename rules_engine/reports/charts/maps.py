"""Grids of cells, coloured by amount or by category."""

from collections.abc import Sequence
from itertools import groupby

import numpy as np
from numpy.typing import ArrayLike

from rules_engine.problems import listed
from rules_engine.reports.charts.axes import labels_along
from rules_engine.reports.charts.drawing import (
    INK,
    MUTED,
    WIDTH,
    Chart,
    amount,
    box,
    colour,
    element,
    head,
    margin_for,
    picture,
    text,
)

_PALE, _BLUE, _ORANGE = np.array([244, 247, 250]), np.array([0, 68, 124]), np.array([166, 64, 0])
_ABSENT = "#ffffff"


def _shade(share: float) -> str:
    """Pale at 0, blue at 1 and orange at -1, so that darker is always further from the middle, even in grey."""
    return "#" + bytes(np.rint(_PALE + abs(share) * ((_BLUE if share > 0 else _ORANGE) - _PALE)).astype(np.uint8)).hex()


def _grid(
    rows: Sequence[str],
    columns: Sequence[str],
    cells: Sequence[Sequence[tuple[str, str]]],
    top: float,
    across: str,
    shows_words: bool = False,
    offset: float = 0.5,
) -> tuple[list[str], float]:
    """Cells of (colour, words), with like neighbours drawn as one, and the height reached."""
    left, parts = max(margin_for(rows, 30), 24), []
    width, height = (
        (WIDTH - 20 - left) / max(len(columns), 1),
        min(max(420 / max(len(rows), 1), 2), 24 if shows_words else 17),
    )
    for n, (label, row) in enumerate(zip(rows, cells, strict=True)):
        y, start = top + height * n, 0
        for (fill, words), run in groupby(row):
            end = start + len(list(run))
            span = columns[start] + f" to {columns[end - 1]}" * (end - start > 1)
            parts.append(
                box(
                    left + width * start,
                    left + width * end,
                    y,
                    height - (height > 8),
                    fill,
                    f"{label}, {span}: {words}",
                )
            )
            ink = "#fff" if int(fill[3:5], 16) < 135 else INK
            for column in range(start, end) if shows_words else ():
                parts.append(
                    text(left + width * (column + 0.5), y + height / 2, words, "middle", fill=ink, font_size=11)
                )
            start = end
        if n % int(np.ceil(13 / height)) == 0:
            parts.append(text(left - 8, y + height / 2, label, "end", 30))
    bottom = top + height * len(rows)
    parts += labels_along(columns, [left + width * (n + offset) for n in range(len(columns))], bottom + 11)
    parts.append(text((left + WIDTH) / 2, bottom + 29, across, "middle", fill=MUTED))
    return [element("g", "".join(parts), shape_rendering="crispEdges")], bottom + (40 if across else 24)


def heat_map(
    title: str, rows: Sequence[str], columns: Sequence[str], values: ArrayLike, unit: str = "", *, across: str = ""
) -> Chart:
    """`values[row][column]`, with NaN left blank. Cells show their numbers when there is room."""
    grid = np.asarray(values, dtype=float).reshape(len(rows), len(columns))
    known = grid[np.isfinite(grid)]
    low, high = (float(known.min()), float(known.max())) if known.size else (0.0, 0.0)
    middle, reach = (0.0, max(-low, high)) if low < 0 < high else (low, high - low or 1.0)
    stops = np.linspace(low, high, 5 if high > low else 1).tolist()
    parts, top = head(title, [(amount(n, unit * (n == stops[-1])), _shade((n - middle) / reach)) for n in stops])
    cells = [
        [(_shade((n - middle) / reach), amount(n)) if np.isfinite(n) else (_ABSENT, "none") for n in row]
        for row in grid.tolist()
    ]
    room = margin_for(words for row in cells for _, words in row) * len(columns) + margin_for(rows, 30)
    drawn, height = _grid(rows, columns, cells, top, across, room < WIDTH and len(rows) <= 26)
    description = (
        f"Heat map of {len(rows)} rows and {len(columns)} columns, from {amount(low)} to {amount(high, unit)}."
    )
    table = [[label, *row] for label, row in zip(rows, grid.tolist(), strict=True)]
    return Chart(title, picture(title, description, height, parts + drawn), [unit, *columns], table)


def category_map(
    title: str,
    rows: Sequence[str],
    columns: Sequence[str],
    positions: ArrayLike,
    names: Sequence[str],
    *,
    across: str = "",
    from_edges: bool = False,
) -> Chart:
    """`positions[row][column]` picks one of `names`, or is -1 for a blank. The commonest is the pale ground.

    With `from_edges` each column is labelled where it starts, as suits times of day.
    """
    grid = np.asarray(positions, dtype=int).reshape(len(rows), len(columns))
    counts = np.bincount(grid[grid >= 0], minlength=len(names))
    present = np.flatnonzero(counts).tolist()
    ground = int(counts.argmax()) if present else -1
    fills = {n: colour(index) for index, n in enumerate(n for n in present if n != ground)} | {ground: "#e3e8ed"}
    parts, top = head(title, [(names[n], fills[n]) for n in present])
    cells = [[(fills[n], names[n]) if n >= 0 else (_ABSENT, "none") for n in row] for row in grid.tolist()]
    drawn, height = _grid(rows, columns, cells, top, across, offset=0 if from_edges else 0.5)
    table = []
    for label, row in zip(rows, cells, strict=True):
        runs = [(name, [n for n, _ in run]) for name, run in groupby(enumerate(row), key=lambda cell: cell[1][1])]
        table.append([label, "; ".join(f"{name} from {columns[run[0]]}" for name, run in runs)])
    description = f"Map of {listed(names[n] for n in present)} over {len(rows)} rows and {len(columns)} columns."
    return Chart(title, picture(title, description, height, parts + drawn), ["", across], table)
