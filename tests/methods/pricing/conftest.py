import json
import random

import pytest

from rules_engine import load


@pytest.fixture(params=range(4))
def draw(request):
    return random.Random(request.param)


@pytest.fixture
def written(network):
    """Write a network. An input given as (unit, dimensions, {labels: value}) becomes a table."""

    def nested(cells):
        tree = {}
        for labels, value in cells.items():
            *outer, inner = labels if isinstance(labels, tuple) else [labels]
            branch = tree
            for label in outer:
                branch = branch.setdefault(label, {})
            branch[inner] = value
        return tree

    def entry(given):
        if not isinstance(given, tuple):
            return given
        unit, by, cells = given
        return {"by": by.split(), "values": nested(cells)} | ({"unit": unit} if unit else {})

    def write_network(methodology, dimensions, inputs, **more):
        sections = {"methodology": methodology, "dimensions": dimensions, **more}
        lines = [f"{key}: {json.dumps(section)}" for key, section in sections.items()]
        lines += ["inputs:", *(f"  {name}: {json.dumps(entry(given))}" for name, given in inputs.items())]
        return network("\n".join(lines) + "\n")

    return write_network


@pytest.fixture
def worked(written):
    """Write a network and run it. The result reads a figure as {labels: value}, or as one value."""

    def run(*arguments, **more):
        result = load(written(*arguments, **more)).run()

        def figure(name):
            cells = {tuple(row.values())[:-1]: row["value"] for row in result.rows(name)}
            return cells[()] if () in cells else {key[0] if len(key) == 1 else key: each for key, each in cells.items()}

        return figure

    return run
