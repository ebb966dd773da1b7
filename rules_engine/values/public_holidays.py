"""The public holidays of Australia's states and of New Zealand."""

from collections.abc import Mapping
from datetime import date
from functools import cache

from rules_engine.problems import Fault, suggest

HolidayLists = Mapping[tuple[str, int], tuple[date, ...]]
"""The holidays of some regions in some calendar years."""


@cache
def check_region(region: str) -> None:
    """Australia's national list leaves out most public holidays, so a state is needed."""
    import holidays

    known = [
        "NZ",
        *(f"{code}-{part}" for code in ("AU", "NZ") for part in holidays.country_holidays(code).subdivisions),
    ]
    if region not in known:
        mend = (
            "Name the state, as in AU-NSW."
            if region == "AU"
            else suggest(f"AU-{region}" if "-" not in region else region, known)
        )
        raise Fault("bad-calendar", f"{region} is not a region with its own public holidays", mend)


def public_holidays(region: str, year: int, stand_ins: HolidayLists) -> tuple[date, ...]:
    if (region, year) in stand_ins:
        return stand_ins[region, year]
    import holidays

    country, _, part = region.partition("-")
    return tuple(sorted(holidays.country_holidays(country, subdiv=part or None, years=year)))
