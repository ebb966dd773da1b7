"""Dates and times of day, read as Australians and New Zealanders write them."""

import re
from datetime import date

from rules_engine.problems import Fault

MONTHS = (
    *("january", "february", "march", "april", "may", "june"),
    *("july", "august", "september", "october", "november", "december"),
)
_YEAR_FIRST = re.compile(r"([0-9]{4})[-/.]([0-9]{1,2})[-/.]([0-9]{1,2})")
_DAY_FIRST = re.compile(r"([0-9]{1,2})[-/.]([0-9]{1,2})[-/.]([0-9]{4})")
_NAMED_MONTH = re.compile(r"([0-9]{1,2})(?:st|nd|rd|th)?[-/ ]?([a-z]{3,9})[-/, ]*([0-9]{4})")
_TIME = re.compile(r"([0-9]{1,2})(?:[:.]([0-9]{2})(?::00)?)? ?(?:([ap])\.?m\.?)?")


def month_number(word: str) -> int | None:
    """1 to 12 for a month's name, or its first three or more letters."""
    start = word.strip().lower()
    return next((n for n, name in enumerate(MONTHS, 1) if len(start) >= 3 and name.startswith(start)), None)


def parse_date(text: str) -> date:
    """Read `2017-07-01`, `1/07/2017` (day first), `1 July 2017` or `01JUL2017`."""
    tidy = " ".join(text.lower().split())
    try:
        if match := _YEAR_FIRST.fullmatch(tidy):
            found = date(int(match[1]), int(match[2]), int(match[3]))
        elif match := _DAY_FIRST.fullmatch(tidy):
            found = date(int(match[3]), int(match[2]), int(match[1]))
        elif (match := _NAMED_MONTH.fullmatch(tidy)) and (month := month_number(match[2])):
            found = date(int(match[3]), month, int(match[1]))
        else:
            raise ValueError
    except ValueError:
        mend = "Write it as 2017-07-01, 1/07/2017 (day first) or 1 July 2017."
        raise Fault("bad-value", f"{text[:40]} is not a date", mend) from None
    if not 1900 <= found.year <= 2200:
        raise Fault("bad-value", f"{text} is not between the years 1900 and 2200")
    return found


def parse_time(text: str) -> int:
    """Minutes after midnight, from `14:00`, `2pm` or `2:30 pm`. `24:00` is 1,440."""
    tidy = text.strip().lower()
    tidy = {"noon": "12:00", "midday": "12:00", "midnight": "0:00"}.get(tidy, tidy)
    if (match := _TIME.fullmatch(tidy)) and (match[2] or match[3]):
        hour, minute = int(match[1]), int(match[2] or 0)
        if match[3] and 1 <= hour <= 12 and minute < 60:
            return (hour % 12 + (12 if match[3] == "p" else 0)) * 60 + minute
        if not match[3] and minute < 60 and hour * 60 + minute <= 1440:
            return hour * 60 + minute
    raise Fault("bad-value", f"{text[:40]} is not a time of day", 'Write it as "14:00" or 2pm.')
