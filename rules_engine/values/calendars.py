"""Calendars: which period each half hour falls in, by its local date and time."""

import re
from dataclasses import dataclass, field
from datetime import date

import numpy as np
from numpy.typing import NDArray

from rules_engine.problems import Fault, Place, Problem, TariffError, nearest
from rules_engine.values.dates import MONTHS, month_number, parse_time
from rules_engine.values.public_holidays import HolidayLists, public_holidays
from rules_engine.values.timeline import Timeline

DAY_NAMES = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
DAY_TYPES = ("all", "weekdays", "workdays", "weekends", "non-workdays")
ALL_MONTHS = frozenset(range(1, 13))

DayKinds = frozenset[tuple[int, bool]]
"""Pairs of a weekday (Monday is 0) and whether the day is a public holiday."""
ALL_DAYS: DayKinds = frozenset((weekday, holiday) for weekday in range(7) for holiday in (False, True))
_WEEKDAYS = frozenset(kind for kind in ALL_DAYS if kind[0] < 5)
_WORKDAYS = frozenset(kind for kind in _WEEKDAYS if not kind[1])
_DAY_TYPES = dict(
    zip(DAY_TYPES, (ALL_DAYS, _WEEKDAYS, _WORKDAYS, ALL_DAYS - _WEEKDAYS, ALL_DAYS - _WORKDAYS), strict=True)
)
_RANGE = re.compile(r"\s*(?:-|–|\bto\b)\s*")


def _run_of(ends: list[int], cycle: int) -> set[int]:
    return {(ends[0] + step) % cycle for step in range((ends[-1] - ends[0]) % cycle + 1)}


def parse_months(text: str) -> frozenset[int]:
    """Read `Dec-Feb`, `Nov-Mar, Jun-Aug`, `July`, `7` or `all`."""
    months: set[int] = set()
    for part in re.split(r",|\band\b", "1-12" if text.strip().lower() == "all" else text):
        words = _RANGE.split(part.strip())
        ends = [int(word) if re.fullmatch("0?[1-9]|1[0-2]", word) else month_number(word) for word in words]
        if None in ends or len(ends) > 2:
            mend = "Write months like Dec-Feb, or Nov-Mar, Jun-Aug."
            raise Fault("bad-calendar", f"{part.strip() or 'a blank'} is not a month or a run of months", mend)
        months |= {index + 1 for index in _run_of([end - 1 for end in ends if end], 12)}
    return frozenset(months)


def parse_days(text: str) -> DayKinds:
    """Read a type of day such as `workdays`, or names such as `Mon-Thu, Sat`."""
    kinds: set[tuple[int, bool]] = set()
    for part in (each.strip() for each in text.lower().split(",")):
        if (day_type := re.sub("[ _]", "-", part)) in _DAY_TYPES:
            kinds |= _DAY_TYPES[day_type]
            continue
        words = _RANGE.split(part)
        ends = [
            n for word in words for n, name in enumerate(DAY_NAMES) if len(word) > 2 and f"{name}s".startswith(word)
        ]
        if len(ends) != len(words) or len(ends) > 2:
            message = f"{part or 'a blank'} is not a day or a type of day"
            match = nearest(part, [*DAY_TYPES, *DAY_NAMES], 0.75)
            mend = f"Did you mean {match}?" if match else f"Use {', '.join(DAY_TYPES)} or the names of days."
            raise Fault("bad-calendar", message, mend)
        kinds |= {kind for kind in ALL_DAYS if kind[0] in _run_of(ends, 7)}
    return frozenset(kinds)


def parse_half_hour(text: str) -> int:
    minutes = parse_time(text)
    if minutes % 30:
        raise Fault(
            "bad-calendar", f"{text} is not on the hour or the half hour", "Periods are made of whole half hours."
        )
    return minutes


@dataclass(frozen=True)
class Window:
    """Part of a period. `start` is included and `end` is not; an `end` before `start` crosses midnight."""

    period: str
    place: Place
    months: frozenset[int] = ALL_MONTHS
    days: DayKinds = ALL_DAYS
    start: int = 0
    end: int = 1440

    @property
    def needs_holidays(self) -> bool:
        return any((weekday, not holiday) not in self.days for weekday, holiday in self.days)

    def slots(self) -> NDArray[np.bool_]:
        """A mask by month, weekday, holiday and half hour of the day."""
        minutes = np.arange(0, 1440, 30)
        after, before = minutes >= self.start, minutes < self.end
        mask = np.zeros((12, 7, 2, 48), dtype=bool)
        months = [month - 1 for month in self.months]
        for weekday, holiday in self.days:
            mask[months, weekday, int(holiday)] = after & before if self.start < self.end else after | before
        return mask


def _slot_name(slot: NDArray[np.intp]) -> str:
    month, weekday, holiday, half_hour = slot.tolist()
    day = DAY_NAMES[weekday].title() + (" public holiday" if holiday else "")
    return f"{half_hour // 2:02}:{half_hour % 2 * 30:02} on a {day} in {MONTHS[month].title()}"


@dataclass(frozen=True)
class Calendar:
    clock: str
    periods: tuple[str, ...]
    windows: tuple[Window, ...]
    place: Place
    otherwise: str | None = None
    region: str | None = None
    extra_holidays: tuple[date, ...] = ()
    recorded_holidays: HolidayLists = field(default_factory=dict, compare=False)

    @property
    def needs_holidays(self) -> bool:
        return any(window.needs_holidays for window in self.windows)

    def slots(self) -> NDArray[np.intp]:
        """The position in `periods` of each month, weekday, holiday and half hour. Overlaps and gaps are refused."""
        table = np.full((12, 7, 2, 48), -1, dtype=np.intp)
        problems, positions = [], {period: position for position, period in enumerate(self.periods)}
        for window in self.windows:
            mask, own = window.slots(), positions[window.period]
            if len(clashes := np.argwhere(mask & (table >= 0) & (table != own))):
                other = self.periods[table[tuple(clashes[0])]]
                message = f"{window.period} overlaps {other}, first at {_slot_name(clashes[0])}"
                problems.append(Problem("bad-calendar", message, window.place, "Each half hour belongs to one period."))
            table[mask] = own
        if self.otherwise is not None:
            table[table < 0] = self.periods.index(self.otherwise)
        elif len(gaps := np.argwhere(table < 0)):
            mend = "Add a window for it, or a period that is `otherwise`."
            problems.append(Problem("bad-calendar", f"no period covers {_slot_name(gaps[0])}", self.place, mend))
        if problems:
            raise TariffError(*problems)
        return table

    def holidays_on(self, timeline: Timeline) -> NDArray[np.bool_]:
        """Whether each half hour falls on a public holiday."""
        days = list(self.extra_holidays)
        if self.region:
            for year in range(timeline.dates[0].item().year, timeline.dates[-1].item().year + 1):
                days += public_holidays(self.region, year, self.recorded_holidays)
        return np.isin(timeline.dates, np.array(days, dtype="datetime64[D]"))

    def periods_on(self, timeline: Timeline) -> NDArray[np.intp]:
        """The position in `periods` of each half hour, read on this calendar's clock."""
        local = timeline if timeline.clock == self.clock else Timeline(timeline.start, timeline.size, self.clock)
        weekdays = (local.dates.astype(np.int64) + 3) % 7  # 1 January 1970 was a Thursday
        holiday = self.holidays_on(local) if self.needs_holidays else False
        months = local.months.astype(np.int64) % 12
        return np.asarray(self.slots()[months, weekdays, np.asarray(holiday, dtype=np.intp), local.minutes // 30])
