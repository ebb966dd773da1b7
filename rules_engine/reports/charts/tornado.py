"""How far each input moves a result, widest first."""

from collections.abc import Sequence
from dataclasses import dataclass

from rules_engine.problems import listed
from rules_engine.reports.charts.axes import bottom_axis, scale
from rules_engine.reports.charts.bars import ROW
from rules_engine.reports.charts.drawing import (
    INK,
    MUTED,
    WIDTH,
    Chart,
    amount,
    box,
    colour,
    head,
    line,
    margin_for,
    picture,
    text,
)


@dataclass(frozen=True)
class Swing:
    """The result with one input low and high, None where there is none, and those settings in words."""

    label: str
    low: float | None
    high: float | None
    low_words: str = ""
    high_words: str = ""


def tornado(title: str, centre: float, swings: Sequence[Swing], unit: str = "") -> Chart:
    """Bars that reach from the unchanged result, `centre`, to the result at each setting."""

    def reach(swing: Swing) -> list[float]:
        return [centre, *(end for end in (swing.low, swing.high) if end is not None)]

    ranked = sorted(swings, key=lambda swing: min(reach(swing)) - max(reach(swing)))
    parts, top = head(title, [("Low setting", colour(1)), ("High setting", colour(0))])
    top += 14
    left, bottom = margin_for((swing.label for swing in ranked), 36), top + ROW * len(ranked)
    room = margin_for((words for swing in ranked for words in (swing.low_words, swing.high_words)), 16) + 4
    x = scale([centre, *(end for swing in ranked for end in reach(swing))], left + room, WIDTH - max(room, 30), 5)
    parts += bottom_axis(x, top, bottom, unit)
    for n, swing in enumerate(ranked):
        y, ends = top + ROW * n, [(swing.low, swing.low_words, colour(1)), (swing.high, swing.high_words, colour(0))]
        moved = [(end, words, fill) for end, words, fill in ends if end is not None and abs(x(end) - x(centre)) > 1e-6]
        shares_side = len(moved) == 2 and (moved[0][0] > centre) == (moved[1][0] > centre)
        height = (ROW - 6) / (1 + shares_side)
        for index, (end, words, fill) in enumerate(moved):
            upper, is_right = y + 3 + height * index * shares_side, end > centre
            parts.append(box(x(centre), x(end), upper, height, fill, f"{swing.label} {words}: {amount(end, unit)}"))
            at, anchor = (x(end) + 5, "start") if is_right else (x(end) - 5, "end")
            parts.append(text(at, upper + height / 2, words, anchor, 16, fill=MUTED, font_size=11))
        if len(moved) == 1 and None in (swing.low, swing.high):
            failed, is_right = swing.low_words if swing.low is None else swing.high_words, moved[0][0] < centre
            at, anchor = (x(centre) + 5, "start") if is_right else (x(centre) - 5, "end")
            parts.append(
                text(at, y + ROW / 2, f"none at {failed}", anchor, 20, fill=MUTED, font_size=11, font_style="italic")
            )
        parts.append(text(left - 8, y + ROW / 2, swing.label, "end", 36))
    parts += [
        line(x(centre), top - 3, x(centre), bottom, INK),
        text(x(centre), top - 12, amount(centre), "middle", font_weight=600),
    ]
    told = listed((f"{s.label} {amount(min(reach(s)))} to {amount(max(reach(s)))}" for s in ranked), most=6)
    header = [
        "Input",
        "Lower",
        "Higher",
        *(f"Result when {end} {f'({unit})' * bool(unit)}" for end in ("low", "high")),
    ]
    rows: list[list[str | float | None]] = [[s.label, s.low_words, s.high_words, s.low, s.high] for s in ranked]
    return Chart(
        title, picture(title, f"Tornado chart around {amount(centre, unit)}: {told}.", bottom + 40, parts), header, rows
    )
