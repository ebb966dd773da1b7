"""Rates repeat; amounts never do. Find each amount that would be counted for several labels."""

from collections.abc import Iterator

from rules_engine.graph.model import Graph, Node
from rules_engine.graph.uses import Use
from rules_engine.problems import Problem, listed


def _is_nothing(node: Node) -> bool:
    is_zero = node.data is not None and node.kind.form == "quantity" and not node.data.data.any()
    return is_zero and all(patch.is_override for patch in node.patches)


def _met(graph: Graph, use: Use, node: Node) -> list[str]:
    """The dimensions of `separately_by` that an amount meets in a method which does not deal with them itself."""
    separate = [dim for dim in graph.frame.separately_by if dim not in use.method.own_dimensions]
    reached, dims = {node.name}, set[str]()
    for other in graph.nodes.values() if separate else ():
        if other.owner == use.name and not reached.isdisjoint(other.needs):
            reached.add(other.name)
            dims.update(other.kind.dims)
    return [dim for dim in separate if dim in dims]


def repeated_amounts(graph: Graph) -> Iterator[Problem]:
    for (use_name, name), supplier in graph.suppliers.items():
        use, node = graph.uses[use_name], graph.nodes[supplier]
        declared = use.method.inputs[name].value
        if not declared.amount or node.role in ("default", "site") or _is_nothing(node):
            continue
        given_by = set(node.kind.dims) - set(node.repeats)
        lacking = [dim for dim in (*declared.by, *_met(graph, use, node)) if dim not in given_by]
        if lacking := [dim for dim in lacking if graph.dimensions[dim].size > 1]:
            message = f"{supplier} is an amount, and as it stands would be counted again for each {listed(lacking)}"
            mend = f"Give it by {listed(lacking)}, with each label's own part."
            if node.owner:
                mend = f"Give the amounts that {graph.uses[node.owner].method.id} takes by {listed(lacking)}."
            yield Problem("repeated-amount", message, use.spot.place if node.owner else node.place, mend)
