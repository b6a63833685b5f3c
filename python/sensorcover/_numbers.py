"""Exact numbers, to and from the text in which they cross to the native module."""

import numbers
import operator
import reprlib
from decimal import Decimal
from fractions import Fraction
from typing import Any, SupportsFloat, TypeAlias

from . import _native
from ._errors import InputError

Number: TypeAlias = int | float | Fraction | Decimal | str | SupportsFloat
"""A float stands for its shortest decimal, and a string may be `"2.5"` or `"10/3"`."""


def number_text(value: object, place: str | None = None) -> str:
    """Write a number exactly. NumPy's floats print their shortest decimal, as Python's do."""
    if type(value) is int:
        return _digits(value)
    if isinstance(value, float):
        text = float.__repr__(value)
    elif isinstance(value, str):
        return value.encode(errors="replace").decode()
    elif isinstance(value, bool) or not isinstance(value, numbers.Real | Decimal):
        raise InputError(f"expected a number, not {reprlib.repr(value)}", place)
    elif isinstance(value, numbers.Rational):
        top, bottom = _digits(int(value.numerator)), _digits(int(value.denominator))
        return top if bottom == "1" else f"{top}/{bottom}"
    else:
        text = str(value)
    if "n" in text or "N" in text:
        raise InputError(f"expected a finite number, not {'infinity' if 'f' in text else 'NaN'}", place)
    return text


def fraction(text: str) -> Fraction:
    """Read `12`, `2.5` or `10/3`, of any length."""
    if len(text) < 20 and text.isdigit():
        return Fraction(int(text))
    top, _, bottom = text.partition("/")
    return Fraction(Decimal(top)) / int(Decimal(bottom)) if bottom else Fraction(Decimal(top))


def optional_fraction(text: str | None) -> Fraction | None:
    return None if text is None else fraction(text)


def plain(text: str) -> int | Fraction:
    """As `fraction`, but a whole number is an `int`, which `range` and `json` take."""
    value = fraction(text)
    return value.numerator if value.denominator == 1 else value


def checked(value: object, place: str) -> Fraction:
    """A setting that is not negative."""
    found = fraction(_native.normalized(number_text(value, place), place))
    if found < 0:
        raise InputError(f"{found} is negative", place)
    return found


def whole(value: Any, place: str, least: int, most: int) -> int:
    """Check that a setting is a whole number within bounds."""
    try:
        found = operator.index(value)
    except TypeError:
        raise InputError(f"expected a whole number, not {reprlib.repr(value)}", place) from None
    if not least <= found <= most:
        raise InputError(f"expected a whole number from {least} to {most}", place)
    return found


def _digits(value: int) -> str:
    # `str` refuses an integer of thousands of digits, and `Decimal` does not.
    return str(value) if value.bit_length() < 2000 else str(Decimal(value))
