"""Functions that gather the cells along one dimension under the labels of another, such as half hours under months."""

import numpy as np

from rules_engine.formulas.calls import Call, function
from rules_engine.formulas.expressions import Expression, Step
from rules_engine.formulas.fitting import repeated
from rules_engine.values.arrays import Array, Data, combine, line_up, pick
from rules_engine.values.dimensions import Dimension


def _by_runs(values: Data, groups: Data, size: int, operation: np.ufunc, empty: float) -> Data:
    """Reduce each run of equal labels first: `reduceat` reads memory in order, and masks do not."""
    starts = np.flatnonzero(np.diff(groups, prepend=-1))
    runs, labels = operation.reduceat(values, starts, axis=-1), groups[starts]
    if len(np.unique(labels)) < len(labels):
        order = np.argsort(labels, kind="stable")
        labels, starts = np.unique(labels[order], return_index=True)
        runs = operation.reduceat(runs[..., order], starts, axis=-1)
    result = np.full((*values.shape[:-1], size), empty)
    result[..., labels] = runs
    return result


def _reduce(name: str, values: Data, groups: Data, size: int) -> Data:
    if name in ("max_by", "min_by"):
        return _by_runs(values, groups, size, np.fmax if name == "max_by" else np.fmin, np.nan)
    totals = _by_runs(values, groups, size, np.add, 0.0)
    gaps = np.isnan(values) if np.isnan(totals).any() else None
    if gaps is not None:
        totals = _by_runs(np.where(gaps, 0.0, values), groups, size, np.add, 0.0)
    if name == "sum_by":
        return totals
    counts = _by_runs(np.ones(len(groups)) if gaps is None else (~gaps).astype(float), groups, size, np.add, 0.0)
    return np.asarray(totals / np.where(counts == 0, np.nan, counts))


def grouping(call: Call, index: int) -> tuple[Expression, Dimension, Dimension]:
    """An argument that gives each cell's label, the dimension that it runs along, and the dimension of its labels."""
    labels = call.arguments[index]
    if labels.kind.form != "label" or not labels.kind.dims:
        mend = "Give a label for each cell along one dimension, such as interval_month."
        raise call.fault(index, "type-mismatch", f"is {labels.kind.described}, which does not form groups", mend)
    own = [call.dimensions[dim] for dim in labels.kind.dims]
    return labels, next((each for each in own if each.is_time), own[-1]), call.dimensions[labels.kind.family]


def _grouped(call: Call) -> Expression:
    labels, along, target = grouping(call, 1)
    call.quantity(0)
    if along.name not in call.arguments[0].kind.dims or target.name in call.arguments[0].kind.dims:
        raise call.fault(0, "dimension-mismatch", f"should vary by {along.name} and not by {target.name}")
    x = repeated(call.arguments[0], [along])

    def compute(values: Array, groups: Array) -> Array:
        if groups.dims == (along.name,):
            others = values.without(along.name)
            data = _reduce(call.name, values.aligned((*others, along.name)), groups.data, target.size)
        else:
            others, (rows, row_groups) = line_up(values, groups, last=along.name)
            data = np.empty((*rows.shape[:-1], target.size))
            for index in np.ndindex(rows.shape[:-1]):
                data[index] = _reduce(call.name, rows[index], row_groups[index], target.size)
        return Array(others, data[..., 0]) if target.hidden else Array((*others, target.name), data)

    def spread(array: Array, groups: Array) -> Array:
        return pick(array, target.name, groups) if target.name in array.dims else array

    def feeds(wanted: Array, values: Array, groups: Array) -> list[Array]:
        is_extreme = call.name in ("max_by", "min_by")
        counted = spread(compute(values, groups), groups) if is_extreme else values
        return [combine(lambda w, v, c: w & (v == c), spread(wanted, groups), values, counted), Array.of(False)]

    dims = dict.fromkeys(dim for dim in (*x.kind.dims, *labels.kind.dims) if dim != along.name)
    kind = x.kind.by((*dims, *([] if target.hidden else [target.name])))
    return Step(kind, call.name, (x, labels), compute, None, (along,), feeds=feeds)


@function("sum_by(x, labels)")
def sum_by(call: Call) -> Expression:
    """The total of `x` under each label: `sum_by(energy, interval_month)` is by month."""
    return _grouped(call)


@function("mean_by(x, labels)")
def mean_by(call: Call) -> Expression:
    """The average of `x` under each label. It is missing where there are no readings."""
    return _grouped(call)


@function("max_by(x, labels)")
def max_by(call: Call) -> Expression:
    """The highest of `x` under each label. It is missing where there are no readings."""
    return _grouped(call)


@function("min_by(x, labels)")
def min_by(call: Call) -> Expression:
    """The lowest of `x` under each label. It is missing where there are no readings."""
    return _grouped(call)
