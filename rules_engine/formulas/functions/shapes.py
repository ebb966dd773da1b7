"""A question about a figure's dimensions, answered when the graph is linked."""

from rules_engine.formulas.calls import Call, function
from rules_engine.formulas.expressions import BOOLEAN, Constant, Expression


@function("varies_by(x, dimension)")
def varies_by(call: Call) -> Expression:
    """Whether `x` has that dimension. Use it on an input that `may_vary_by` the dimension."""
    return Constant(BOOLEAN, call.dimension(1).name in call.arguments[0].kind.dims)
