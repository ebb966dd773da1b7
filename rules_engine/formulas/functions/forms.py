"""Questions about the form of a rate, which are settled when the graph is linked."""

from rules_engine.formulas.calls import Call, function
from rules_engine.formulas.expressions import BOOLEAN, Constant, Expression


@function("is_per(x, example)")
def is_per(call: Call) -> Expression:
    """Whether the unit of `x` is divided by one like that of `example`, as in `is_per(rate, 1 kVA)`."""
    have, example = (call.quantity(index).kind.unit.dimensionality for index in (0, 1))
    return Constant(BOOLEAN, all(have.get(name) == -power for name, power in example.items()))


@function("varies(x, name)")
def varies(call: Call) -> Expression:
    """Whether `x` varies by a dimension, as in `varies(rate, "period")`. The network need not have it."""
    name = call.arguments[1]
    if not isinstance(name, Constant) or name.kind.form != "choice":
        raise call.fault(1, "bad-formula", "should be the name of a dimension, in quotes")
    return Constant(BOOLEAN, name.value in call.arguments[0].kind.dims)
