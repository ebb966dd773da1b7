"""The arguments and options that several commands share."""

from collections.abc import Sequence
from datetime import date
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from rules_engine.api.arguments import day_of
from rules_engine.problems import Place, Problem, TariffError


class Format(StrEnum):
    TEXT = "text"
    JSON = "json"


class TableFormat(StrEnum):
    TEXT = "text"
    JSON = "json"
    CSV = "csv"


NetworkName = Annotated[
    str, typer.Argument(metavar="NETWORK", help="A file, a shipped name such as ergon/2017-18, or a folder with --on.")
]
Paths = Annotated[
    list[str], typer.Argument(metavar="PATH...", help="Rule files, folders of them, or shipped networks.")
]
On = Annotated[str | None, typer.Option(metavar="DATE", help="In a folder, use the file in force on this day.")]
Root = Annotated[
    Path | None,
    typer.Option(
        metavar="DIR",
        exists=True,
        file_okay=False,
        help="Paths in rule files must stay inside it. The default is the git work tree, or the file's folder.",
    ),
]
Overrides = Annotated[
    list[str] | None,
    typer.Option(
        "--set",
        metavar="NAME=VALUE",
        help="Change an input, or one cell of it, as in 'dlf\\[lv]=1.06'. May be repeated.",
    ),
]
At = Annotated[list[str] | None, typer.Option(metavar="DIM=LABEL", help="The cell. Repeat it for each dimension.")]
AsFormat = Annotated[Format, typer.Option("--format", help="How to print the result.")]
AsTableFormat = Annotated[TableFormat, typer.Option("--format", help="How to print the result.")]


def pairs(items: Sequence[str] | None, option: str) -> tuple[tuple[str, str], ...]:
    """Split each NAME=VALUE at the first = that is outside brackets."""
    found = []
    for item in items or ():
        closing = item.find("]") if "[" in item.partition("=")[0] else 0
        split = item.find("=", max(closing, 0))
        if split < 1 or not item[split + 1 :].strip():
            raise TariffError(Problem("bad-option", f"{item!r} is not a name, = and a value", Place(option)))
        found.append((item[:split].strip(), item[split + 1 :].strip()))
    return tuple(found)


def labels_at(items: Sequence[str] | None) -> dict[str, str]:
    """The labels that --at gives, one at a time or with commas between them."""
    parts = [part for item in items or () for part in (item.split(",") if item.count("=") > 1 else [item])]
    return dict(pairs(parts, "--at"))


def day(text: str | None) -> date | None:
    return day_of(text, "--on")
