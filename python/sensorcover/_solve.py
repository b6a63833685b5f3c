"""The solver."""

import os
import warnings
from collections.abc import Callable
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import Any, TypeAlias

from . import _native, _search
from ._certificate import Certificate
from ._errors import InputError
from ._instance import Instance, native_of
from ._numbers import Number, checked, fraction, number_text, optional_fraction
from ._reading import FilePath
from ._schedule import Schedule, Scheduled, from_native, to_native

Progress: TypeAlias = Callable[[Fraction, Fraction], object]


@dataclass(frozen=True)
class Solution(Scheduled):
    """A schedule and an upper bound, both accepted by the checker. It pickles.

    Attributes:
        lower: How long the schedule lasts.
        upper: No schedule lasts longer.
        reason: Why the run ended: `"closed"`, `"lifetime"`, `"gap"`, `"time_limit"`,
            `"interrupted"` or `"exhausted"`.
        load: The least sum of durations at any point, or `None` if the run ended before it was known.
        start_lifetime: How long the `start` lasts, if there was one.
        certificate: Both bounds with their evidence, for `verify` or for saving.
        instance: The instance.
    """

    lower: Fraction
    upper: Fraction
    reason: str
    load: Fraction | None = field(repr=False)
    start_lifetime: Fraction | None = field(repr=False)
    certificate: Certificate = field(repr=False)
    instance: Instance = field(repr=False)

    @property
    def is_optimal(self) -> bool:
        """Whether the bounds meet."""
        return self.lower == self.upper

    @cached_property
    def schedule(self) -> Any:
        """`{id: start}`, or `[(ids, length)]` if sensors may pause. A sensor that is left out stays off."""
        return from_native(self.instance, self.certificate._native.plan())

    @cached_property
    def explanation(self) -> str:
        """Why no schedule lasts longer, in the names and units of the instance."""
        return _native.explain(self.instance._native, self.certificate._native)

    def _draw(self, as_page: bool) -> str:
        return _native.draw(self.instance._native, certificate=self.certificate._native, as_page=as_page)


def solution_of(instance: Instance, found: "_native.Solved") -> Solution:
    lower, upper = map(fraction, found["certificate"].bounds())
    load, start = optional_fraction(found["load"]), optional_fraction(found["start_lifetime"])
    return Solution(lower, upper, found["reason"], load, start, Certificate(found["certificate"]), instance)


def solve(
    instance: Instance,
    *,
    time_limit: Number | None = 60,
    preemptive: bool = False,
    slot: Number | None = None,
    start: Solution | Certificate | Schedule | FilePath | None = None,
    lifetime: Number | None = None,
    gap: Number | None = None,
    engine: str = "auto",
    threads: int | None = None,
    seed: int = 0,
    certificate: FilePath | None = None,
    schedule: FilePath | None = None,
    progress: Progress | None = None,
) -> Solution:
    """Find the longest schedule, with a proof that none is longer.

    If a limit comes first, the result has the best schedule and the best proved bound so far.
    Other Python threads run meanwhile. Ctrl-C, or an exception from `progress`, stops the search
    and is raised, with the result so far as its attribute `solution` if that was ready in time.

    Args:
        instance: The instance.
        time_limit: Wall-clock seconds, or `None`.
        preemptive: Let sensors pause and resume.
        slot: Let them pause, but only in phases that last whole multiples of this.
        start: Begin from a schedule, a result, a certificate or a file, and never end below it.
        lifetime: Stop once this is reached or refuted.
        gap: Stop once (upper - lower) / upper is at most this: `"5%"`, or `0.05`.
        engine: The exact method: `"auto"`, `"cadical"`, `"varisat"`, `"ilp"`, `"tree"` or `"dp"`.
        threads: By default, one for each core. With 1, a seed gives one result unless time runs out.
        seed: The seed of the random choices.
        certificate: Save the certificate here, and in a long run the best so far as it goes.
        schedule: Save the schedule here, as CSV.
        progress: Called on this thread with the lower and the upper bound, when either has improved.
    """
    native = native_of(instance)
    options = _search.options(time_limit, threads, seed).engine(engine)
    if preemptive:
        options = options.preemptive()
    if slot is not None:
        if not (length := checked(slot, "slot")):
            raise InputError("a slot has to be longer than 0", "slot")
        options = options.slot(number_text(length))
    if lifetime is not None:
        options = options.lifetime(number_text(checked(lifetime, "lifetime")))
    if gap is not None:
        options = options.gap(number_text(_share(gap)))
    if start is not None:
        options = _starting(options, instance, start)
    for path in filter(None, (certificate, schedule)):
        _native.check_writable(path)
    if certificate is not None:
        options = options.checkpoints(certificate)

    report = None if progress is None else Reporter(progress)
    found, raised = _native.solve(native, options, report)
    if found is None:
        return _search.finished((None, raised))
    solution = solution_of(instance, found)
    try:
        if certificate is not None:
            solution.certificate.save(certificate)
        if schedule is not None:
            found["certificate"].plan().save_csv(native, schedule)
        _search.finished((solution, raised))
        if report is not None:
            report(*found["certificate"].bounds())
    except BaseException as error:
        vars(error)["solution"] = solution
        raise
    for warning in found["warnings"]:
        warnings.warn(warning, RuntimeWarning, stacklevel=2)
    return solution


@dataclass
class Reporter:
    """Passes on each pair of bounds once."""

    progress: Progress
    last: tuple[str, str] | None = None

    def __call__(self, lower: str, upper: str) -> None:
        if self.last != (lower, upper):
            self.last = lower, upper
            self.progress(fraction(lower), fraction(upper))


def _share(gap: Number) -> Fraction:
    is_percentage = isinstance(gap, str) and gap.endswith("%")
    share = checked(str(gap)[:-1].strip(), "gap") / 100 if is_percentage else checked(gap, "gap")
    if share > 1:
        raise InputError("expected a share of at most 1, such as 0.05 or '5%'", "gap")
    return share


def _starting(options: _native.Options, instance: Instance, start: Any) -> _native.Options:
    if isinstance(start, str | os.PathLike):
        return options.start_from(start, instance._native)
    if isinstance(start, Solution):
        start = start.certificate
    if isinstance(start, Certificate):
        return options.resume(start._native)
    return options.start(to_native(instance, start.schedule if isinstance(start, Scheduled) else start))
