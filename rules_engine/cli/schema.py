"""`tariff schema`."""

import json
from pathlib import Path
from typing import Annotated

import typer

from rules_engine.cli import console
from rules_engine.cli.options import AsFormat, Format
from rules_engine.reports.text import as_json
from rules_engine.storage import shipped
from rules_engine.storage.writing import write_text


def command(
    out: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Write a file for each schema to this folder.")
    ] = None,
    form: AsFormat = Format.TEXT,
) -> None:
    """Write the JSON Schemas, for editors and other validators. With no --out, print them by name."""
    texts = {path.name: path.read_text(encoding="utf-8") for path in sorted(shipped.SCHEMAS.glob("*.json"))}
    if out is None:
        console.say(as_json({name.partition(".")[0]: json.loads(text) for name, text in texts.items()}))
        return
    for name, text in texts.items():
        write_text(out / name, text)
    written = [str(out / name) for name in texts]
    console.say(as_json({"files": written}) if form is Format.JSON else "\n".join(f"Wrote {name}" for name in written))
