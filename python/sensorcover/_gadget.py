"""The gadget audit."""

from dataclasses import dataclass, field
from fractions import Fraction

from . import _native, _search
from ._certificate import Certificate
from ._instance import Instance, native_of
from ._numbers import Number, fraction
from ._schedule import Starts, starts_of


@dataclass(frozen=True)
class GadgetAudit:
    """Which tuples of the ports' starts can be completed. The checker has accepted all of it.

    Attributes:
        holds: Whether exactly the allowed tuples are possible. `None` if time ran out, or if the
            gadget has no `allowed`.
        possible: The tuples found to be possible, in increasing order.
        extra: Those that are possible but not allowed.
        missing: Those that are allowed but proved impossible.
        completions: For each possible tuple, a schedule that reaches the gadget's lifetime.
        certificate: A proof that no other tuple is possible, or `None` if time ran out.
    """

    holds: bool | None
    possible: list[tuple[Fraction, ...]]
    extra: list[tuple[Fraction, ...]]
    missing: list[tuple[Fraction, ...]]
    completions: dict[tuple[Fraction, ...], Starts] = field(repr=False)
    certificate: Certificate | None = field(repr=False)

    def __bool__(self) -> bool:
        return self.holds is True


def audit_gadget(instance: Instance, *, time_limit: Number | None = 60) -> GadgetAudit:
    """Compare what the `ports` of a gadget can do within its `lifetime` with what is `allowed`."""
    options = _search.options(time_limit)
    found = _search.finished(_native.audit_gadget(native_of(instance), options))
    completions = {_tuple(starts): starts_of(instance, plan) for starts, plan in found["possible"]}
    return GadgetAudit(
        found["holds"],
        list(completions),
        list(map(_tuple, found["extra"])),
        list(map(_tuple, found["missing"])),
        completions,
        None if found["certificate"] is None else Certificate(found["certificate"]),
    )


def _tuple(starts: list[str]) -> tuple[Fraction, ...]:
    return tuple(map(fraction, starts))
