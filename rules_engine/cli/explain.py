"""`tariff explain`."""

from typing import Annotated

import typer

from rules_engine.audit.trail import figure_at, trail_of
from rules_engine.cli import console
from rules_engine.cli.options import AsFormat, At, Format, NetworkName, On, Overrides, Root, day, pairs
from rules_engine.graph.choosing import choose_network
from rules_engine.graph.evaluation import work_out
from rules_engine.graph.model import Options
from rules_engine.reports.results import network_data
from rules_engine.reports.text import as_json
from rules_engine.reports.trail import trail_data, trail_text


def command(
    network: NetworkName,
    name: Annotated[str, typer.Argument(metavar="NAME", help="An output, rule or input, such as credit_rate.")],
    at: At = None,
    depth: Annotated[int | None, typer.Option(min=0, metavar="N", help="Go down this many levels.")] = None,
    is_whole: Annotated[bool, typer.Option("--all", help="Go down to every input, as JSON does by default.")] = False,
    overrides: Overrides = None,
    on: On = None,
    root: Root = None,
    form: AsFormat = Format.TEXT,
) -> None:
    """Show how one figure came about, down to its inputs."""
    labels = dict(
        pairs([part for item in at or () for part in (item.split(",") if item.count("=") > 1 else [item])], "--at")
    )
    evaluation = work_out(choose_network(network, day(on), root), Options(root, pairs(overrides, "--set")))
    with console.blaming("tariff explain"):
        node, cell = figure_at(evaluation, name, labels)
    trail = trail_of(evaluation, node, cell, depth, short=form is Format.TEXT and depth is None and not is_whole)
    console.tell(evaluation.problems)
    if form is Format.JSON:
        console.say(as_json({"network": network_data(evaluation.graph), **trail_data(trail)}))
    else:
        console.say(trail_text(trail))
