"""How many problems are gathered before a search for more gives up."""

from collections.abc import Iterable
from typing import Self

from rules_engine.problems import Place, Problem, TariffError

MOST_PROBLEMS = 1000


def stopped_at(place: Place) -> Problem:
    message = f"the search for problems stops here, at the limit of {MOST_PROBLEMS:,}"
    return Problem("limit-exceeded", message, place, "Mend these, and validate again.")


class Problems(list[Problem]):
    """A list that raises, with a last problem that says so, once it is given too many errors."""

    _errors = 0
    _stop: Problem | None = None

    def append(self, problem: Problem) -> None:
        self._errors += problem.severity == "error"
        if self._errors > MOST_PROBLEMS:
            self._stop = self._stop or stopped_at(problem.place)
            raise TariffError(self._stop)
        super().append(problem)

    def __iadd__(self, problems: Iterable[Problem]) -> Self:  # type: ignore[override, misc]
        for problem in problems:
            self.append(problem)
        return self
