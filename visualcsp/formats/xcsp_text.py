"""What XCSP 2 and XCSP3 write alike: lists of integers, tuples and functional expressions."""

import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

from visualcsp.model import limits
from visualcsp.model.constraints import ANY, Rows, Table
from visualcsp.model.domains import Domain, Value, whole_number
from visualcsp.model.errors import InputError
from visualcsp.model.text import clipped

INTEGER = re.compile(r"[-+]?[0-9]+")
COMPARISONS = {"lt": "<", "le": "<=", "gt": ">", "ge": ">=", "eq": "==", "ne": "!="}


def integer(text: str) -> int:
    if not INTEGER.fullmatch(text):
        raise InputError(f"{clipped(text) or 'nothing'} stands where a whole number should.")
    return whole_number(text)


def integers(text: str) -> Domain:
    """Such as "1 3 5..9". A value that is given twice counts once."""
    words = re.sub(r"\s*\.\.\s*", "..", " ".join(text.split())).split()
    limits.VALUES.check(len(set(words)))
    values: dict[int, None] = {}
    for word in dict.fromkeys(words):
        low, _, high = word.partition("..")
        if "infinity" in word:
            raise InputError(f"the infinite domain {clipped(word)} is not supported.")
        span = range(integer(low), integer(high or low) + 1)
        if not span:
            raise InputError(f"the range {word} runs backwards.")
        limits.VALUES.check(span.stop - span.start)
        if len(words) == 1:
            return span
        values.update(dict.fromkeys(span))
        limits.VALUES.check(len(values))
    return tuple(values)


class Tuples:
    """A relation's tuples, which many constraints may use."""

    def __init__(self, rows: Sequence[Sequence[str]], allowed: bool) -> None:
        words = {word for row in rows for word in row}
        for word in words:
            if not re.fullmatch(r"[-+]?\w+|\*", word):
                raise InputError(f"{clipped(word) or 'a gap'} in a tuple is not supported.")
        values = {word: integer(word) if INTEGER.fullmatch(word) else word for word in words}
        self.rows: list[tuple[Value, ...]] = [tuple(map(values.__getitem__, row)) for row in rows]
        self.allowed = allowed
        self._within: dict[tuple[int, ...], Rows] = {}

    @classmethod
    def in_brackets(cls, text: str, allowed: bool) -> "Tuples":
        text = "".join(text.split())
        if text and (text[0], text[-1]) != ("(", ")"):
            raise InputError(f"tuples are written (1,2)(2,1), not {clipped(text, 30)}.")
        return cls([row.split(",") for row in text[1:-1].split(")(") if text], allowed)

    def table(
        self, scope: Sequence[str], domains: Sequence[Domain], spend: Callable[[int], None]
    ) -> Table:
        """A tuple with a value outside its domain can never be met, so it is left out."""
        key = tuple(map(id, domains))
        if key not in self._within:
            spend(len(self.rows) * len(scope))
            known = [{ANY, *domain} for domain in domains]
            for row in self.rows:
                if len(row) != len(scope):
                    raise InputError(f"the tuple {clipped(str(row))} needs {len(scope)} values.")
                if any(
                    type(v) is str and v != ANY and _numeric(d)
                    for v, d in zip(row, domains, strict=True)
                ):
                    raise InputError(f"the tuple {clipped(str(row))} has text for a number.")
            self._within[key] = Rows(r for r in self.rows if all(map(set.__contains__, known, r)))
        rows = self._within[key]
        return Table(scope, allowed=rows) if self.allowed else Table(scope, forbidden=rows)


def _numeric(domain: Domain) -> bool:
    return bool(domain) and isinstance(domain[0], int)


class _Term(NamedTuple):
    text: str
    binding: int  # how tightly it holds together: the higher, the fewer brackets it needs


_ATOM = 9
# Each operator's spelling in a rule, its binding, and the most operands that it takes.
_INFIX: dict[str, tuple[str, int, int | None]] = {
    "or": ("or", 1, None),
    "and": ("and", 2, None),
    **{name: (symbol, 4, None) for name, symbol in COMPARISONS.items()},
    "iff": ("==", 4, None),
    "in": ("in", 4, 2),
    "notin": ("not in", 4, 2),
    "add": ("+", 5, None),
    "sub": ("-", 5, 2),
    "mul": ("*", 6, None),
    "pow": ("**", 8, 2),
}
# The rest: a pattern, its binding, the binding that its operands need, and how many it takes.
_PATTERNS: dict[str, tuple[str, int, int, int | None]] = {
    "not": ("not {}", 3, 3, 1),
    "imp": ("not {} or {}", 1, 3, 2),
    "neg": ("-{}", 7, 8, 1),
    "sqr": ("{} ** 2", 8, _ATOM, 1),
    "abs": ("abs({})", _ATOM, 0, 1),
    "dist": ("abs({} - {})", _ATOM, 6, 2),
    "div": ("quot({}, {})", _ATOM, 0, 2),  # XCSP's tools round towards zero
    "mod": ("rem({}, {})", _ATOM, 0, 2),
    "if": ("if({}, {}, {})", _ATOM, 0, 3),
    "min": ("min({})", _ATOM, 0, None),
    "max": ("max({})", _ATOM, 0, None),
    "set": ("[{}]", _ATOM, 0, None),
    "xor": ("sum({}) % 2 == 1", 4, 0, None),
    "ne*": ("alldifferent({})", _ATOM, 0, None),
}


def as_rule(expression: str, leaf: Callable[[str], str], binding: int = 0) -> str:
    """A functional expression, such as ne(x,add(y,1)), as a rule. `leaf` spells each name."""
    stack: list[tuple[str, list[_Term]]] = [("", [])]
    expecting = True  # a term, as opposed to a comma or a closing bracket
    for token in re.finditer(r"([^\s(),]+)(\s*+\()?|([(),])", expression):
        word, call, mark = token.groups()
        if bool(word) != expecting and not (mark == ")" and stack[-1] == ("set", [])):
            break
        expecting = bool(call) or mark == ","
        if call:
            stack.append((word, []))
            limits.NESTING.check(len(stack) - 1)
        elif word:
            text = str(integer(word)) if INTEGER.fullmatch(word) else leaf(word)
            stack[-1][1].append(_Term(text, 7 if text[0] == "-" else _ATOM))
        elif mark == "(" or len(stack) == 1:
            break
        elif mark == ")":
            term = _apply(*stack.pop())
            stack[-1][1].append(term)
    else:
        if len(stack) == 1 and not expecting:
            return _at_least(stack[0][1][0], binding)
    raise InputError(f'the expression "{clipped(" ".join(expression.split()))}" is malformed.')


def _apply(name: str, terms: list[_Term]) -> _Term:
    if name == "ne" and terms[2:]:
        name = "ne*"
    if name in ("and", "or", "not", "imp", "xor", "iff", "if"):
        split = 1 if name == "if" else len(terms)
        terms = [*map(_as_condition, terms[:split]), *terms[split:]]
    if name in _INFIX:
        symbol, binding, most = _INFIX[name]
        if 2 <= len(terms) <= (most or len(terms)):
            return _Term(f" {symbol} ".join(_at_least(t, binding + 1) for t in terms), binding)
    elif name in _PATTERNS:
        pattern, binding, needed, count = _PATTERNS[name]
        texts = [_at_least(term, needed) for term in terms]
        if count in (None, len(terms)):
            return _Term(pattern.format(*(texts if count else [", ".join(texts)])), binding)
    else:
        raise InputError(f"the operator {clipped(name)} is not supported.")
    raise InputError(f"the operator {name} cannot take {len(terms)} operands.")


def _as_condition(term: _Term) -> _Term:
    """XCSP lets a number stand for a condition, which a rule does not."""
    if term.text in ("0", "1"):
        return _Term("true" if term.text == "1" else "false", _ATOM)
    calculated = term.binding > 4 and (term.binding < _ATOM or term.text.endswith(")"))
    return _Term(f"{term.text} != 0", 4) if calculated else term


def _at_least(term: _Term, binding: int) -> str:
    return term.text if term.binding >= binding else f"({term.text})"
