"""Parse a formula, once, into a syntax tree.

Each number, name and quoted word is swapped for a placeholder before simpleeval sees it. So `10 kW` and `class` parse,
and nothing that a document wrote can reach Python.
"""

import ast
from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import accumulate
from typing import Literal

from simpleeval import InvalidExpression, SimpleEval

from rules_engine.formulas.tokens import KEYWORDS, Span, Token, split
from rules_engine.problems import Fault

MOST_CHARACTERS = 4000
MOST_LEVELS = 100
_MOST_IN_A_ROW = 32
RESERVED = (*KEYWORDS, "true", "false", "value", "unit")

_OPERATORS: dict[type[ast.AST], str] = {
    **{
        ast.Add: "+",
        ast.Sub: "-",
        ast.Mult: "*",
        ast.Div: "/",
        ast.Pow: "^",
        ast.USub: "negative",
        ast.UAdd: "positive",
    },
    **{ast.Lt: "<", ast.LtE: "<=", ast.Gt: ">", ast.GtE: ">=", ast.Eq: "==", ast.NotEq: "!="},
    **{ast.And: "and", ast.Or: "or", ast.Not: "not"},
}


@dataclass(frozen=True)
class Syntax:
    """A leaf, or an operator or function named by `text` with its `parts`."""

    sort: Literal["quantity", "name", "quoted", "operator", "call"]
    text: str
    span: Span
    parts: tuple["Syntax", ...] = ()


def _too_deep() -> Fault:
    return Fault("limit-exceeded", f"the formula is over the limit of {MOST_LEVELS} levels", "Split it into rules.")


class _Reader(SimpleEval):  # type: ignore[misc]
    """A simpleeval evaluator whose result is the tree, and which allows only the constructs below."""

    def __init__(self, tokens: list[Token]) -> None:
        super().__init__(operators=_OPERATORS, functions={}, names={})
        self.nodes = {
            ast.Expr: lambda node: self._eval(node.value),
            ast.Name: self._leaf,
            ast.UnaryOp: lambda node: self._branch(node, self.operators[type(node.op)], node.operand),
            ast.BinOp: self._arithmetic,
            ast.BoolOp: lambda node: self._branch(node, self.operators[type(node.op)], *node.values),
            ast.IfExp: lambda node: self._branch(node, "if", node.test, node.body, node.orelse),
            ast.Subscript: self._pick,
            ast.Compare: self._compare,
            ast.Call: self._call,
        }
        self.tokens = tokens
        words = [token.text if token.sort == "operator" else "x" for token in tokens]
        self.python = " ".join(words)
        self.starts = [0, *accumulate(len(word) + 1 for word in words[:-1])]
        self.depth = 0

    def token_at(self, column: int) -> Token:
        return self.tokens[max(bisect_right(self.starts, column) - 1, 0)]

    def _span(self, node: ast.expr) -> Span:
        last = self.tokens[bisect_left(self.starts, node.end_col_offset or 1) - 1]
        return self.token_at(node.col_offset).span[0], last.span[1]

    def _leaf(self, node: ast.Name) -> Syntax:
        token = self.token_at(node.col_offset)
        return Syntax(token.sort, token.text[1:-1] if token.sort == "quoted" else token.text, token.span)

    def _parts(self, *nodes: ast.expr) -> tuple[Syntax, ...]:
        self.depth += 1
        if self.depth > MOST_LEVELS:
            raise _too_deep()
        parts = tuple(self._eval(node) for node in nodes)
        self.depth -= 1
        return parts

    def _branch(self, node: ast.expr, operator: str, *parts: ast.expr) -> Syntax:
        return Syntax("operator", operator, self._span(node), self._parts(*parts))

    def _arithmetic(self, node: ast.BinOp) -> Syntax:
        terms: list[tuple[bool, ast.expr]] = []
        rest: ast.expr = node
        while isinstance(rest, ast.BinOp) and isinstance(rest.op, ast.Add | ast.Sub):
            terms.append((isinstance(rest.op, ast.Add), rest.right))
            rest = rest.left
        if len(terms) < _MOST_IN_A_ROW:
            return self._branch(node, self.operators[type(node.op)], node.left, node.right)
        terms = [(True, rest), *reversed(terms)]
        levels = len(terms).bit_length()
        self.depth += levels
        parts = self._parts(*(term for _, term in terms))
        self.depth -= levels
        return replace(_in_halves([is_added for is_added, _ in terms], parts), span=self._span(node))

    def _pick(self, node: ast.Subscript) -> Syntax:
        """`x[east, lv]`, as a trail prints a cell, is `x[east][lv]`."""
        labels = node.slice.elts if isinstance(node.slice, ast.Tuple) and node.slice.elts else [node.slice]
        self.depth += len(labels) - 1
        picked, *parts = self._parts(node.value, *labels)
        self.depth -= len(labels) - 1
        for part in parts:
            picked = Syntax("operator", "[]", self._span(node), (picked, part))
        return picked

    def _compare(self, node: ast.Compare) -> Syntax:
        if len(node.ops) > 2:
            raise Fault("bad-formula", "more than two comparisons are chained", "Join them with `and`.")
        sides = self._parts(node.left, *node.comparators)
        pairs = tuple(
            Syntax("operator", self.operators[type(operator)], (left.span[0], right.span[1]), (left, right))
            for operator, left, right in zip(node.ops, sides, sides[1:], strict=False)
        )
        # The middle of `a < b < c` is used twice, so nesting such chains would double the work at each level.
        if len(pairs) == 2 and _compares(sides[1]):
            raise Fault("bad-formula", "the middle of a chained comparison holds another", "Use `and`.", sides[1].span)
        return pairs[0] if len(pairs) == 1 else Syntax("operator", "and", self._span(node), pairs)

    def _call(self, node: ast.Call) -> Syntax:
        token = self.token_at(node.func.col_offset)
        if not isinstance(node.func, ast.Name) or token.sort != "name" or node.keywords:
            raise Fault("bad-formula", "only a function's name can come before (", "To multiply, use *.", token.span)
        return Syntax("call", token.text, self._span(node), self._parts(*node.args))


def _in_halves(signs: Sequence[bool], terms: Sequence[Syntax]) -> Syntax:
    """A long sum as a shallow tree, since taken left to right each term would be one more level."""
    if len(terms) == 1:
        return terms[0]
    middle = len(terms) // 2
    halves = _in_halves(signs[:middle], terms[:middle]), _in_halves(signs[middle:], terms[middle:])
    return Syntax("operator", "+" if signs[0] == signs[middle] else "-", (terms[0].span[0], terms[-1].span[1]), halves)


def _compares(syntax: Syntax) -> bool:
    return syntax.text in ("<", "<=", ">", ">=", "==", "!=") or any(map(_compares, syntax.parts))


@lru_cache(maxsize=4096)
def parse(text: str) -> Syntax:
    if len(text) > MOST_CHARACTERS:
        message = f"the formula is over the limit of {MOST_CHARACTERS:,} characters"
        raise Fault("limit-exceeded", message, "Split it into rules.")
    tokens = split(text)
    if not tokens:
        raise Fault("bad-formula", "the formula is empty", "Put quotes round one that starts with #, [ or {.")
    if max(accumulate((token.text in ("(", "[")) - (token.text in (")", "]")) for token in tokens)) > MOST_LEVELS:
        raise _too_deep()
    reader = _Reader(tokens)
    try:
        tree: Syntax = reader.eval(reader.python)
    except SyntaxError as error:
        token = reader.token_at((error.offset or len(reader.python)) - 1)
        unclosed = "never closed" in error.msg
        message = f"this {token.text} is never closed" if unclosed else f"the formula cannot be read at {token.text}"
        mend = "A choice is written `a if condition else b`." if any(t.text == "if" for t in tokens) else ""
        if token.text.lower() in KEYWORDS and token.sort == "name":
            mend = f"Write {token.text.lower()} in small letters."
        raise Fault("bad-formula", message, mend or "Check the brackets and operators.", token.span) from None
    except (RecursionError, MemoryError):
        raise _too_deep() from None
    except InvalidExpression:
        mend = "Formulas have arithmetic, comparisons, and, or, not, if and else, x[label] and functions."
        raise Fault("bad-formula", "the formula holds a list or another construct that is not allowed", mend) from None
    return tree
