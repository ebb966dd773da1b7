"""Results go to standard output; problems, warnings and progress to standard error."""

import os
import sys
from collections.abc import Iterable

from rules_engine.api.arguments import blaming as blaming
from rules_engine.problems import Place, Problem, TariffError
from rules_engine.reports import text
from rules_engine.reports.problems import in_order, problem_text, problems_data


def give_up_output() -> None:
    """Python flushes standard output as it exits, which would fail a second time."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def say(words: str) -> None:
    try:
        print(text.printable(words), flush=True)
    except BrokenPipeError:
        raise
    except OSError as error:
        give_up_output()
        message = f"standard output could not be written: {error.strerror or error}"
        raise TariffError(Problem("unwritable-file", message, Place("tariff"), "Check the free space.")) from None


def remark(words: str) -> None:
    print(text.printable(words), file=sys.stderr)


def tell(problems: Iterable[Problem]) -> None:
    for problem in in_order(problems):
        remark(problem_text(problem))


def fail(problems: Iterable[Problem], *, as_json: bool) -> None:
    tell(found := list(problems))
    if as_json:
        # The problems have been told, and the exit status shows the failure, even if nothing more can be written.
        try:
            say(text.as_json({"problems": problems_data(found)}))
        except (BrokenPipeError, TariffError):
            give_up_output()
