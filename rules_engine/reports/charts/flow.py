"""Boxes and the lines between them, flowing down the page."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from statistics import fmean

from rules_engine.problems import listed
from rules_engine.reports.charts.drawing import INK, LETTER, WIDTH, Chart, element, head, picture, text

_FILLS = {
    "input": "#bfe5d8",
    "illustrative input": "#fbd98a",
    "site data": "#efd0e1",
    "from elsewhere": "#e3e8ed",
    "rule": "#cfe6f5",
    "output": "#12344d",
}
_HEIGHT, _PITCH, _GAP, _MOST_LETTERS = 24, 56, 12, 44


@dataclass(frozen=True)
class Box:
    """`kind` sets its colour, `needs` holds the keys of the boxes that lead to it, and `step` is what it opens."""

    label: str
    kind: str
    needs: Sequence[str] = ()
    step: int | None = None

    @property
    def width(self) -> float:
        return min(len(self.label), _MOST_LETTERS) * LETTER + 14


def _rows(boxes: Mapping[str, Box], users: Mapping[str, list[str]]) -> list[list[str]]:
    """From the bottom up, each box in the lowest row that has room and is above all that use it."""
    rows: list[list[str]] = []
    levels: dict[str, int] = {}
    waiting = list(boxes)[::-1]
    while waiting:
        # Methods may feed each other, in which case one of them has to go first.
        ready = [key for key in waiting if all(user in levels for user in users[key])] or waiting[:1]
        row, room = [], WIDTH - 4.0
        for key in sorted(ready, key=lambda key: not boxes[key].needs):
            if boxes[key].width <= room:
                row.append(key)
                room -= boxes[key].width + _GAP
        levels |= dict.fromkeys(row, len(rows))
        rows.append(row)
        waiting = [key for key in waiting if key not in levels]
    return rows


def _centres(boxes: Mapping[str, Box], users: Mapping[str, list[str]], rows: Sequence[list[str]]) -> dict[str, float]:
    """Each row is spread across the width, in the order of the boxes that it leads to."""
    centres: dict[str, float] = {}
    for row in rows:
        row.sort(key=lambda key: fmean([centres[user] for user in users[key] if user in centres] or [WIDTH / 2]))
        spare = WIDTH - 4 - sum(boxes[key].width for key in row)
        gap = max(spare / (len(row) + 1), _GAP)
        x = 2 + (spare - gap * (len(row) - 1)) / 2
        for key in row:
            centres[key] = x + boxes[key].width / 2
            x += boxes[key].width + gap
    return centres


def flow(title: str, boxes: Mapping[str, Box]) -> Chart:
    users = {key: [other for other, box in boxes.items() if key in box.needs] for key in boxes}
    rows = _rows(boxes, users)
    kinds = [(kind, fill) for kind, fill in _FILLS.items() if any(box.kind == kind for box in boxes.values())]
    parts, top = head(title, kinds if len(kinds) > 1 else ())
    xs, ys = (
        _centres(boxes, users, rows),
        {key: top + 4 + _PITCH * n for n, row in enumerate(reversed(rows)) for key in row},
    )
    numbers = {key: n for n, key in enumerate(boxes)}
    for key, box in boxes.items():
        for n, need in enumerate(sorted(box.needs, key=xs.__getitem__)):
            x1, y1, y2 = xs[need], ys[need] + _HEIGHT, ys[key]
            x2 = xs[key] + box.width * 0.7 * ((n + 0.5) / len(box.needs) - 0.5)
            # A line that skips rows bows out, so that it is not taken for a chain through the boxes between.
            bow = 0 if y2 - y1 < _PITCH or abs(x1 - x2) > 90 else 110 if x1 > x2 else -110
            bends = f"{min(max(x1 + bow, 0), WIDTH):.0f} {y1 + 26:.0f} {min(max(x2 + bow, 0), WIDTH):.0f} {y2 - 26:.0f}"
            path = f"M{x1:.0f} {y1:.0f}C{bends} {x2:.0f} {y2:.0f}"
            parts.append(
                element("path", d=path, fill="none", stroke="#93a1ae", data_ends=f"{numbers[need]} {numbers[key]}")
            )
    for key, box in boxes.items():
        shape = element(
            "rect", x=xs[key] - box.width / 2, y=ys[key], width=box.width, height=_HEIGHT, rx=5, fill=_FILLS[box.kind]
        )
        label = text(
            xs[key],
            ys[key] + _HEIGHT / 2,
            box.label,
            "middle",
            _MOST_LETTERS,
            fill="#fff" if box.kind == "output" else INK,
        )
        opens: dict[str, str | float] = (
            {} if box.step is None else {"data_step": str(box.step), "role": "button", "tabindex": 0}
        )
        parts.append(element("g", shape + label, data_box=numbers[key], aria_label=f"{box.label}, {box.kind}", **opens))  # type: ignore[arg-type]
    told = listed(
        (f"{box.label} uses {listed(boxes[need].label for need in box.needs)}" for box in boxes.values() if box.needs),
        most=8,
    )
    return Chart(title, picture(title, f"Diagram: {told}.", top + _PITCH * len(rows) - 20, parts, role="group"))
