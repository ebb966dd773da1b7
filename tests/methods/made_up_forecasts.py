"""Write plain arrays as a network file, run it, and read its figures back as arrays."""

import json

import numpy as np

from rules_engine import load

LEVELS = ["st", "hv", "lv"]


def table(values, unit, *by):
    return {"values": np.asarray(values).tolist(), "by": by} | ({"unit": unit} if unit else {})


def years(count):
    return list(range(2020, 2020 + count))


def present_value(amounts, rate):
    return sum(amount / (1 + rate) ** year for year, amount in enumerate(amounts, start=1))


def recovery_factor(rate, life):
    """The yearly payment whose present value over the life is 1."""
    return 1 / present_value([1] * life, rate)


def write_network(folder, methodology, dimensions, inputs, **more):
    header = {"format": 1, "kind": "network", "id": "made-up", "version": "1.0.0", "currency": "AUD"}
    header["effective"] = {"from": "2019-07-01", "to": "2020-06-30"}
    body = {"methodology": methodology, "dimensions": dimensions, "inputs": inputs} | more
    path = folder / "made-up.yaml"
    path.write_text(json.dumps(header | body))
    return path


def run(*arguments, **more):
    return load(write_network(*arguments, **more)).run()


def figure(result, name, *by):
    """A figure as an array whose axes are in the order of `by`."""
    rows = result.rows(name)
    labels = [list(dict.fromkeys(row[dim] for row in rows)) for dim in by]
    values = np.full([len(each) for each in labels], np.nan)
    assert values.size == len(rows)
    for row in rows:
        values[tuple(each.index(row[dim]) for each, dim in zip(labels, by, strict=True))] = row["value"]
    return values
