"""How a set of draws is spread."""

from collections.abc import Mapping

import numpy as np
from numpy.typing import ArrayLike

from rules_engine.problems import listed
from rules_engine.reports.charts.axes import labels_along, left_axis, scale
from rules_engine.reports.charts.drawing import INK, MUTED, WIDTH, Chart, amount, box, colour, head, line, picture, text


def histogram(
    title: str, values: ArrayLike, unit: str = "", marks: Mapping[str, float] | None = None, of: str = "scenarios"
) -> Chart:
    """Counts in bins with round edges. `marks` are named upright lines, such as percentiles."""
    draws, marks = np.asarray(values, dtype=float).ravel(), marks or {}
    draws = draws[np.isfinite(draws)]
    span = [*([draws.min(), draws.max()] if draws.size else []), *marks.values()]
    edges = scale(span, 0, 1, int(np.clip(np.sqrt(draws.size), 6, 40))).ticks
    counts = np.histogram(np.clip(draws, edges[0], edges[-1]), edges)[0].tolist()
    parts, top = head(title)
    y = scale([0, 4, *counts], top + 250, top + 44, 4)
    axis, left = left_axis(y, WIDTH - 30, f"Number of {of}")
    x = scale([edges[0], edges[-1]], left, WIDTH - 30, 8)
    parts += axis
    rows = list(zip(edges, edges[1:], counts, strict=False))
    for low, high, count in rows:
        tip = f"{amount(low)} to {amount(high, unit)}: {count:,}"
        parts += [box(x(low) + 0.5, x(high) - 0.5, y(count), y(0) - y(count), colour(4), tip)] * bool(count)
    for n, (name, value) in enumerate(sorted(marks.items(), key=lambda mark: mark[1])):
        upper = y.end - 6 - 14 * (n % 2)
        parts += [
            line(x(value), upper, x(value), y(0), INK, "4 3"),
            text(x(value), upper - 8, f"{name} {amount(value)}", "middle"),
        ]
    parts += [line(x(tick), y(0), x(tick), y(0) + 4, MUTED) for tick in x.ticks]
    parts += labels_along(x.labels, [x(tick) for tick in x.ticks], y(0) + 13)
    parts += [line(left, y(0), x.end, y(0), INK), text((left + x.end) / 2, y(0) + 31, unit, "middle", fill=MUTED)]
    told = listed(f"{name} {amount(value, unit)}" for name, value in marks.items())
    description = f"Histogram of {draws.size:,} {of}{f': {told}' * bool(told)}."
    return Chart(title, picture(title, description, y(0) + 42, parts), [f"From {unit}", "To", "Count"], rows)
