"""Lines or steps along labels or numbers."""

import math
from collections.abc import Mapping, Sequence

from rules_engine.problems import listed
from rules_engine.reports.charts.axes import bottom_axis, labels_along, left_axis, scale
from rules_engine.reports.charts.drawing import MUTED, WIDTH, Chart, amount, colour, element, head, picture, text

_DASHES = ("none", "7 3", "2 3", "9 3 2 3")


def lines(
    title: str,
    along: Sequence[str] | Sequence[float],
    series: Mapping[str, Sequence[float]],
    unit: str = "",
    *,
    across: str = "",
    steps: bool = False,
    from_zero: bool = True,
) -> Chart:
    """A line for each series, broken at NaN. Labels are evenly spaced and numbers are to scale.

    `across` is the caption of the horizontal axis. With `steps`, each value holds until the next.
    """
    parts, top = head(title, [(name, colour(n)) for n, name in enumerate(series) if len(series) > 1])
    every = [float(value) for values in series.values() for value in values]
    y, right = scale([*every, *[0.0] * from_zero], top + 240, top + 26, 5), WIDTH - 34
    axis, left = left_axis(y, right, unit)
    parts += axis
    labels = [each if isinstance(each, str) else amount(each) for each in along]
    if numbers := [float(each) for each in along if not isinstance(each, str)]:
        x = scale(numbers, left, right, 8)
        places = [*map(x, numbers), x(numbers[-1])]
        parts += bottom_axis(x, y.end, y.start, across)
    else:
        pitch = (right - left) / max(len(labels), 1)
        places = [left + pitch * (n + 0.5 * (not steps)) for n in range(len(labels) + 1)]
        parts += labels_along(labels, places[:-1], y.start + 13)
        parts.append(text((left + right) / 2, y.start + 31, across, "middle", fill=MUTED))
    told = []
    for index, (name, values) in enumerate(series.items()):
        path, known = [], [(n, float(value)) for n, value in enumerate(values) if math.isfinite(value)]
        for n, value in known:
            move = "L" if n and math.isfinite(values[n - 1]) else "M"
            path.append(f"{move}{places[n]:.1f} {y(value):.1f}" + (f"H{places[n + 1]:.1f}" if steps else ""))
            if not steps and len(labels) <= 30:
                tip = f"{name}, {labels[n]}: {amount(value, unit)}"
                parts.append(element("circle", tip=tip, cx=places[n], cy=y(value), r=3, fill=colour(index)))
        dashes = _DASHES[index % len(_DASHES)]
        parts.append(
            element(
                "path",
                tip=name,
                d="".join(path),
                fill="none",
                stroke=colour(index),
                stroke_width=2,
                stroke_dasharray=dashes,
            )
        )
        if known:
            told.append(
                f"{name} lies between {amount(min(v for _, v in known))} and {amount(max(v for _, v in known), unit)}"
            )
    header = [across, *(f"{name} ({unit})" if unit else name for name in series)]
    rows: list[list[str | float]] = [
        [label, *(float(each[n]) for each in series.values())] for n, label in enumerate(labels)
    ]
    return Chart(title, picture(title, f"Line chart: {listed(told)}.", y.start + 42, parts), header, rows)
