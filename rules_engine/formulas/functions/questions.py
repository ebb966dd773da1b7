"""Questions that are answered when the graph is linked. In `a if question else b`, only the branch taken is linked."""

from rules_engine.formulas.calls import Call, function
from rules_engine.formulas.expressions import BOOLEAN, Constant, Expression


@function("given(input)")
def given(call: Call) -> Expression:
    """Whether the network or another method supplies an input. An input named only in a branch that this rules out
    may be left out."""
    return call.arguments[0]


@function("fits(x, example)")
def fits(call: Call) -> Expression:
    """Whether `x` can be converted to the unit of `example`, as in `fits(price, 1 $/kVA/day)`."""
    return Constant(BOOLEAN, call.quantity(0).kind.unit.fits(call.quantity(1).kind.unit))
