"""Numbers with units, read from text and written back to it."""

import math
import re
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

from rules_engine.problems import Fault
from rules_engine.values.units import Unit, parse_unit

_QUANTITY = re.compile(
    r"""(?P<sign>[-+]?)\ ?(?P<money>(?:AU?|NZ)?\$|AUD|NZD)?\ ?(?P<late_sign>[-+]?)
    (?P<number>(?:[1-9][0-9]{0,2}(?:,[0-9]{3})+(?:\.[0-9]*)?|[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]{1,3})?)
    (?![0-9,.])\ ?(?P<unit>.*)""",
    re.VERBOSE,
)
_MULTIPLE = re.compile(r"(?i)(k|m|mn|million|b|bn|billion)(?![a-z])")
_TRUTH = {"true": True, "yes": True, "false": False, "no": False}


@dataclass(frozen=True)
class Quantity:
    """An exact number, and its unit unless it was bare."""

    number: Fraction
    unit: Unit | None = None

    def to(self, unit: Unit) -> float:
        """The nearest float in `unit`. A bare number is taken to be in it already."""
        try:
            return float(self.number * self.unit.factor_to(unit) if self.unit is not None else self.number)
        except OverflowError:
            raise Fault("bad-value", "the number is too large") from None


def parse_quantity(text: str, currency: str = "") -> Quantity:
    """Read `32.5c/kWh`, `$70 per MW per day`, `$822m`, `80%` or a bare number."""
    tidy = " ".join(text.replace("−", "-").split())
    match = _QUANTITY.fullmatch(tidy) if len(tidy) <= 200 else None
    if match is None or (match["sign"] and match["late_sign"]) or match["unit"][:1].isdigit():
        mend = "Write a number and its unit, such as 32.5 c/kWh."
        if re.search(r"\d[, ]\d", tidy):
            mend = "Use a point for decimals, and commas only between thousands."
        raise Fault("bad-value", f"{tidy[:60] or 'a blank'} is not a number", mend)
    number = Fraction(Decimal(match["number"].replace(",", "")))
    if number > 10**300:
        raise Fault("bad-value", f"{tidy[:60]} is too large")
    if "-" in (match["sign"], match["late_sign"]):
        number = -number
    unit = match["unit"]
    if money := match["money"]:
        if multiple := _MULTIPLE.match(unit):
            number *= {"k": 10**3, "m": 10**6, "b": 10**9}[multiple[1][0].lower()]
            unit = unit[multiple.end() :]
        unit = f"{money} {unit}"
    return Quantity(number, parse_unit(unit, currency) if unit else None)


def parse_truth(text: str) -> bool | None:
    """True or false for `true`, `yes`, `false` and `no` in any case; otherwise None."""
    return _TRUTH.get(text.strip().lower())


def format_number(number: float, digits: int = 6) -> str:
    """A number for people: `digits` significant figures, but never fewer than its cents, with thousands marked."""
    if not math.isfinite(number):
        return "missing" if math.isnan(number) else str(number)
    if number == 0:
        return "0"
    if not 1e-6 <= abs(number) < 1e15:
        return f"{number:.{digits}g}"
    places = max(digits - 1 - math.floor(math.log10(abs(number))), 2)
    return f"{number:,.{places}f}".rstrip("0").rstrip(".")


def format_quantity(number: float, unit: Unit, digits: int = 6) -> str:
    text = f"{unit}s" if str(unit) in ("day", "month", "year") and number != 1 else str(unit)
    return f"{format_number(number, digits)} {text[1:] if text.startswith('1/') else text}".rstrip()
