"""Recognising a rule that bounds a weighted sum, which can be pruned without trying every tuple."""

from collections import Counter
from typing import NamedTuple

from visualcsp.model.rule_syntax import Node

_CONSTANT = -1  # the slot that holds a sum's constant term


class Linear(NamedTuple):
    """low ≤ Σ weights[i] × (variable i of the scope) ≤ high. None is no bound."""

    weights: tuple[int, ...]
    low: int | None
    high: int | None


def as_linear(tree: Node, arity: int) -> Linear | None:
    """The rule as a bounded sum, or None. The variables must hold whole numbers."""
    if tree.op != "compare" or tree.data not in [("==",), ("<",), ("<=",), (">",), (">=",)]:
        return None
    weights = _weights(Node("add", tree.args, ("-",)))
    if weights is None:
        return None
    total = -weights[_CONSTANT]
    low, high = {
        "==": (total, total),
        "<": (None, total - 1),
        "<=": (None, total),
        ">": (total + 1, None),
        ">=": (total, None),
    }[tree.data[0]]
    return Linear(tuple(weights[slot] for slot in range(arity)), low, high)


def _weights(node: Node) -> Counter[int] | None:
    if node.op == "variable":
        return Counter({node.data: 1})
    if node.op == "constant":
        return Counter({_CONSTANT: node.data}) if isinstance(node.data, int) else None
    product = node.op == "multiply" and set(node.data) == {"*"}
    if not product and node.op not in ("add", "sum"):
        return None
    total = Counter({_CONSTANT: int(product)})
    for i, arg in enumerate(node.args):
        if (term := _weights(arg)) is None:
            return None
        if product:
            factor, scaled = sorted([total, term], key=lambda part: set(part) != {_CONSTANT})
            if set(factor) != {_CONSTANT}:
                return None
            total = Counter({slot: factor[_CONSTANT] * w for slot, w in scaled.items()})
        elif i and node.op == "add" and node.data[i - 1] == "-":
            total.subtract(term)
        else:
            total.update(term)
    return total
