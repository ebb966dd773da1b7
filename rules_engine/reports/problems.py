"""Problems as people and programs read them."""

from collections.abc import Iterable
from typing import Any

from rules_engine.problems import Problem
from rules_engine.reports.text import printable

_WIDTH = 110


def in_order(problems: Iterable[Problem]) -> list[Problem]:
    """Each problem once, by file and line."""
    return sorted(dict.fromkeys(problems), key=lambda each: (each.place.file, each.place.line, each.place.column))


def problem_text(problem: Problem) -> str:
    place, lines = problem.place, [" ".join(str(problem).splitlines())]
    if place.excerpt.strip():
        start = max(place.column - _WIDTH // 2, 0) if len(place.excerpt) > _WIDTH and place.column > _WIDTH // 2 else 0
        excerpt = place.excerpt[start : start + _WIDTH].replace("\t", " ")
        lead, offset = "..." * bool(start), place.column - 1 - start
        lines.append(f"{place.line:5} | {lead}{excerpt}{'...' * (len(place.excerpt) > start + _WIDTH)}")
        lines.append(f"      | {' ' * (len(lead) + offset)}{'^' * max(min(place.width, len(excerpt) - offset), 1)}")
    return printable("\n".join([*lines, *(f"  {line}" for line in problem.mend.splitlines())]))


def problem_data(problem: Problem) -> dict[str, Any]:
    place = problem.place
    located = {"file": place.file, "line": place.line, "column": place.column}
    return located | {
        "code": problem.code,
        "severity": problem.severity,
        "message": problem.message,
        "mend": problem.mend,
    }


def problems_data(problems: Iterable[Problem]) -> list[dict[str, Any]]:
    return [problem_data(problem) for problem in in_order(problems)]
