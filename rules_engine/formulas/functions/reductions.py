"""Functions that reduce a dimension to one value. Missing readings are passed over."""

import functools
from collections.abc import Callable
from typing import Any

import numpy as np

from rules_engine.formulas.calls import Call, function
from rules_engine.formulas.expressions import Constant, Expression, Kind, Sheet
from rules_engine.formulas.fitting import cellwise
from rules_engine.values.arrays import Array, Data, combine
from rules_engine.values.dimensions import Dimension

Reduce = Callable[..., Any]


def _reduced(call: Call, x: Expression, whole: Reduce, gappy: Reduce, sheet_name: str) -> Expression:
    """Reduce along each dimension named after the first argument; `gappy` serves for time, where NaN is missing."""
    dimensions = [call.dimension(index, of=0) for index in range(1, len(call))]
    if len({each.name for each in dimensions}) < len(dimensions):
        raise call.fault(len(call) - 1, "bad-formula", "is named twice")
    for dimension in sorted(dimensions, key=lambda each: not each.is_time):
        if not dimension.hidden:
            x = _one_reduction(call, x, dimension, gappy if dimension.is_time else whole, sheet_name)
    return x


def _one_reduction(call: Call, x: Expression, dimension: Dimension, reduce: Reduce, sheet_name: str) -> Expression:
    def compute(values: Array) -> Array:
        return Array(values.without(dimension.name), np.asarray(reduce(values.data, axis=values.axis(dimension.name))))

    def feeds(wanted: Array, values: Array) -> list[Array]:
        if call.name in ("max", "min"):
            return [combine(lambda w, v, best: w & (v == best), wanted, values, compute(values))]
        return [combine(lambda w, v: w & (v == v), wanted, values)]

    def sheet(s: Sheet) -> str:
        return f"{sheet_name}({s.span(0)})"

    return call.step_along(
        dimension, x.kind, [x], compute, sheet, keeps=False, feeds=feeds if dimension.is_time else None
    )


def _mean_of_present(x: Data, axis: int) -> Data:
    return np.asarray(np.nansum(x, axis=axis) / np.sum(~np.isnan(x), axis=axis))


def _extreme(call: Call, pairwise: np.ufunc, skipping: np.ufunc) -> Expression:
    if call.is_dimension(1):
        return _reduced(call, call.quantity(0), pairwise.reduce, skipping.reduce, call.name.upper())
    for index in range(len(call)):
        call.quantity(index)
    parts = call.alike(*range(len(call)))

    def sheet(s: Sheet) -> str:
        return f"{call.name.upper()}({','.join(s.cell(index) for index in range(len(parts)))})"

    return cellwise(call.name, parts[0].kind, parts, lambda *values: functools.reduce(pairwise, values), sheet)


@function("sum(x, dimension, ...)")
def total(call: Call) -> Expression:
    """The total of `x` along one or more dimensions."""
    return _reduced(call, call.quantity(0), np.sum, np.nansum, "SUM")


@function("mean(x, dimension)")
def mean(call: Call) -> Expression:
    """The plain average of `x` along a dimension."""
    return _reduced(call, call.quantity(0), np.mean, _mean_of_present, "AVERAGE")


@function("max(x, dimension, ...)", "max(a, b, ...)")
def highest(call: Call) -> Expression:
    """The highest of `x` along dimensions, or the higher of several values, cell by cell."""
    return _extreme(call, np.maximum, np.fmax)


@function("min(x, dimension, ...)", "min(a, b, ...)")
def lowest(call: Call) -> Expression:
    """The lowest of `x` along dimensions, or the lower of several values, cell by cell."""
    return _extreme(call, np.minimum, np.fmin)


@function("any(condition, dimension, ...)")
def any_of(call: Call) -> Expression:
    """Whether the condition holds for at least one label."""
    return _reduced(call, call.boolean(0), np.any, np.any, "OR")


@function("all(condition, dimension, ...)")
def all_of(call: Call) -> Expression:
    """Whether the condition holds for every label."""
    return _reduced(call, call.boolean(0), np.all, np.all, "AND")


@function("count(dimension)", "count(condition, dimension, ...)")
def count(call: Call) -> Expression:
    """The number of labels in a dimension, or the number for which a condition holds."""
    if len(call) == 1:
        return Constant(Kind(), float(call.dimension(0).size))
    ones = cellwise("ones", Kind(), [call.boolean(0)], lambda flags: flags * 1.0, lambda s: f"IF({s.cell(0)},1,0)")
    return _reduced(call, ones, np.sum, np.sum, "SUM")
