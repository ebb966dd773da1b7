"""`tariff list`."""

from dataclasses import asdict, astuple

from rules_engine.cli import console
from rules_engine.cli.options import AsTableFormat, Root, TableFormat
from rules_engine.documents.catalogue import listings
from rules_engine.reports.text import as_csv, as_json, table


def command(root: Root = None, form: AsTableFormat = TableFormat.TEXT) -> None:
    """List the methods and the shipped networks."""
    found = dict(zip(("method", "network"), listings(root), strict=True))
    if form is TableFormat.JSON:
        console.say(as_json({f"{kind}s": [asdict(each) for each in items] for kind, items in found.items()}))
    elif form is TableFormat.CSV:
        console.say(
            as_csv(
                ["kind", "name", "version", "title"], [(kind, *astuple(each)) for kind in found for each in found[kind]]
            )
        )
    else:
        console.say(
            "\n\n".join(table([kind, "version", "title"], [astuple(each) for each in found[kind]]) for kind in found)
        )
