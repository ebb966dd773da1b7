"""Discounting and annuities."""

from itertools import pairwise

import numpy as np

from rules_engine.formulas.calls import Call, function
from rules_engine.formulas.expressions import Expression, Kind, Sheet
from rules_engine.formulas.fitting import cellwise, positions
from rules_engine.problems import Fault
from rules_engine.values.arrays import Array, Data, combine
from rules_engine.values.dimensions import Dimension, year_of
from rules_engine.values.units import YEAR


def refuse_gaps(dimension: Dimension) -> None:
    """A dimension's labels must be years, or whole numbers, that rise by one."""
    if dimension.hidden:
        return
    numbers = []
    for label in dimension.labels:
        number = year_of(label) or (int(label) if label.isascii() and label.isdigit() and len(label) < 9 else None)
        if number is None:
            mend = "Label the years like 2018, 2017-18 or FY2018."
            raise Fault("year-gap", f"{label}, a label of {dimension.name}, is not a year", mend).caused_at(
                dimension.place
            )
        numbers.append((number, label))
    for (earlier, earlier_label), (later, later_label) in pairwise(numbers):
        if later != earlier + 1:
            message = f"{dimension.name} goes from {earlier_label} to {later_label}"
            mend = f"List every {dimension.name} in order, with a value for each."
            raise Fault("year-gap", message, mend).caused_at(dimension.place)


@function("npv(x, rate, year)")
def net_present_value(call: Call) -> Expression:
    """The present value of `x`. The first year is discounted once, as in a spreadsheet. Years may not skip."""
    x, rate, year = call.quantity(0), call.yearly_rate(1), call.dimension(2, of=0)
    if year.name in rate.kind.dims:
        raise call.fault(1, "dimension-mismatch", f"varies by {year.name}, but npv() takes one rate for all years")
    refuse_gaps(year)

    def compute(amounts: Array, rates: Array) -> Array:
        factors = combine(lambda r, index: (1 + r) ** -(index + 1.0), rates, positions(year))
        present = combine(np.multiply, amounts, factors)
        return Array(present.without(year.name), np.asarray(present.data.sum(axis=present.axis(year.name))))

    return call.step_along(year, x.kind, [x, rate], compute, lambda s: f"NPV({s.cell(1)},{s.span(0)})", keeps=False)


@function("annuity(rate, life)")
def annuity(call: Call) -> Expression:
    """The level yearly payment, at the end of each year, that repays 1 over `life`: rate / (1 - (1 + rate)^-life), or
    1 / life at 0 %. Its unit is 1/year."""

    def operation(rate: Data, life: Data) -> Data:
        safe = np.where(rate == 0, 1.0, rate)
        return np.where(rate == 0, 1 / life, safe / -np.expm1(-life * np.log1p(safe)))

    def sheet(s: Sheet) -> str:
        return f"PMT({s.cell(0)},{s.cell(1)},-1)"

    return cellwise("annuity", Kind(unit=YEAR**-1), [call.yearly_rate(0), call.quantity(1, YEAR)], operation, sheet)
