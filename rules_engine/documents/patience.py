"""How many problems are gathered before a search for more gives up."""

from collections.abc import Iterable
from itertools import islice

from rules_engine.problems import Place, Problem

MOST_PROBLEMS = 1000


def stopped_at(place: Place) -> Problem:
    message = f"the search for problems stops here, at the limit of {MOST_PROBLEMS:,}"
    return Problem("limit-exceeded", message, place, "Mend these, and validate again.")


def first_problems(problems: Iterable[Problem]) -> list[Problem]:
    found = list(islice(problems, MOST_PROBLEMS + 1))
    return found if len(found) <= MOST_PROBLEMS else [*found[:-1], stopped_at(found[-1].place)]
