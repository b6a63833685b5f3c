"""Certificates, and the checker."""

from __future__ import annotations

import os
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from . import _native
from ._instance import Instance, native_of
from ._numbers import fraction, optional_fraction
from ._reading import FilePath


class Certificate:
    """A schedule and a proof that none lasts longer. These are claims until `verify` accepts them.

    It pickles together with its proof, even one that lies in a file of its own.
    """

    def __init__(self, native: _native.Certificate) -> None:
        self._native = native

    @classmethod
    def load(cls, path: FilePath) -> Certificate:
        """Read a certificate. A large proof stays in its file beside it, until it is needed."""
        return cls(_native.Certificate.load(os.path.abspath(path)))

    def save(self, path: FilePath) -> None:
        """Write the certificate whole or not at all, and a large proof to a file beside it."""
        self._native.save(path)

    @property
    def lower(self) -> Fraction:
        """The lifetime that the schedule is said to reach."""
        return fraction(self._native.bounds()[0])

    @property
    def upper(self) -> Fraction:
        """The lifetime that no schedule is said to exceed."""
        return fraction(self._native.bounds()[1])

    @property
    def preemptive(self) -> bool:
        """Whether the bounds speak of schedules in which sensors may pause."""
        return self._native.is_preemptive()

    @property
    def slot(self) -> Fraction | None:
        """The length of which every phase lasts a whole multiple, if the bounds speak of whole slots."""
        return optional_fraction(self._native.slot())

    @property
    def proof_kind(self) -> str:
        """How `upper` is proved, such as `"load"` or `"lrat"`."""
        return self._native.proof_kind()

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Certificate):
            return NotImplemented
        return self._native.pack() == other._native.pack()

    def __hash__(self) -> int:
        return hash(self._native.bounds())

    def __reduce__(self) -> tuple[Any, ...]:
        return _unpickle, self._native.pack()

    def __repr__(self) -> str:
        return f"<Certificate: {self.lower} to {self.upper}, by {self.proof_kind}>"


def _unpickle(text: str, proofs: list[bytes]) -> Certificate:
    return Certificate(_native.Certificate.unpack(text, proofs))


@dataclass(frozen=True)
class Verdict:
    """Bounds that the checker has accepted.

    Attributes:
        lower: The certificate's schedule lasts this long.
        upper: No schedule lasts longer.
        preemptive: Whether these speak of schedules in which sensors may pause.
        slot: If they speak of whole slots, the length of one.
    """

    lower: Fraction
    upper: Fraction
    preemptive: bool
    slot: Fraction | None = None

    @property
    def is_optimal(self) -> bool:
        """Whether the bounds meet."""
        return self.lower == self.upper


def verify(instance: Instance, certificate: Certificate) -> Verdict:
    """Check every claim of a certificate against the instance, trusting no solver.

    Raises:
        Rejected: A claim is false or unproved.
        InputError: The check is beyond a limit, so the claims may be true or false.
    """
    if not isinstance(certificate, Certificate):
        raise TypeError(f"expected a Certificate, not a {type(certificate).__name__}; see Certificate.load")
    lower, upper, preemptive, slot = _native.verify(native_of(instance), certificate._native)
    return Verdict(fraction(lower), fraction(upper), preemptive, optional_fraction(slot))
