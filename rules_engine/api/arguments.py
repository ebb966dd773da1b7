"""Read what a caller gives, on the command line or in Python, and blame any fault on it."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date

from rules_engine.problems import Fault, Place, Problem, TariffError
from rules_engine.values.dates import parse_date


@contextmanager
def blaming(argument: str = "tariff") -> Iterator[None]:
    """Report a Fault in the block against an option, or against the call as a whole."""
    try:
        yield
    except Fault as fault:
        raise TariffError(fault.at(Place(argument))) from None


def day_of(on: date | str | None, argument: str = "tariff") -> date | None:
    try:
        return None if on is None else parse_date(f"{on:%Y-%m-%d}" if isinstance(on, date) else str(on))
    except Fault as fault:
        raise TariffError(Problem("bad-option", fault.message, Place(argument), fault.mend)) from None
