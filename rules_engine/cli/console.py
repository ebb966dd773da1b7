"""Results go to standard output; problems, warnings and progress to standard error."""

import sys
from collections.abc import Iterable

from rules_engine.api.arguments import blaming as blaming
from rules_engine.problems import Problem
from rules_engine.reports import text
from rules_engine.reports.problems import in_order, problem_text, problems_data


def say(words: str) -> None:
    print(text.printable(words), flush=True)


def remark(words: str) -> None:
    print(text.printable(words), file=sys.stderr)


def tell(problems: Iterable[Problem]) -> None:
    for problem in in_order(problems):
        remark(problem_text(problem))


def fail(problems: Iterable[Problem], *, as_json: bool) -> None:
    tell(found := list(problems))
    if as_json:
        say(text.as_json({"problems": problems_data(found)}))
