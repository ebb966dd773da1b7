"""`tariff show`."""

from typing import Annotated

import typer

from rules_engine.cli import console
from rules_engine.cli.options import AsFormat, Format, Root
from rules_engine.documents.catalogue import named_method
from rules_engine.reports.methods import method_data, method_text
from rules_engine.reports.text import as_json


def command(
    method: Annotated[str, typer.Argument(metavar="METHOD", help="A name such as credit/volumetric, or a file.")],
    root: Root = None,
    form: AsFormat = Format.TEXT,
) -> None:
    """Show a method's inputs, formulas and checks."""
    found = named_method(method, root)
    console.say(as_json(method_data(found)) if form is Format.JSON else method_text(found))
