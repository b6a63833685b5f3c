"""The user's own ids. The native module, files and certificates know each by a name."""

import reprlib
from collections.abc import Hashable, Iterable, Sequence
from functools import cached_property

from ._errors import InputError


def name_of(label: object) -> str:
    """The text that stands for a label. Half a surrogate pair, which UTF-8 cannot hold, is escaped."""
    name = str(label)
    return name if name.isascii() else name.encode(errors="backslashreplace").decode()


class Labels:
    """The labels of sensors, or of elements. A name that is not listed is its own label."""

    def __init__(self, by_name: dict[str, Hashable] | None = None) -> None:
        self.by_name = by_name or {}

    @classmethod
    def of(cls, labels: Sequence[Hashable]) -> tuple["Labels", list[str]]:
        """Name each label. Different labels that print alike, such as 1 and "1", get different names."""
        names = [name_of(label) for label in labels]
        by_name = dict(zip(names, labels, strict=True))
        if len(by_name) < len(names):
            by_name = {}
            for position, label in enumerate(labels):
                while names[position] in by_name and by_name[names[position]] != label:
                    names[position] += f" #{position}"
                by_name[names[position]] = label
        return cls(by_name), names

    def add(self, label: object) -> object:
        """Name one more label. What cannot be a label is passed on, for the reader to refuse."""
        if type(label) is str or label is None or not isinstance(label, Hashable):
            return label
        name = name_of(label)
        self.by_name.setdefault(name, label)
        return name

    def label(self, name: str) -> Hashable:
        return self.by_name.get(name, name)

    def labels(self, names: Iterable[str]) -> list[Hashable]:
        return [self.by_name.get(name, name) for name in names]

    def name(self, label: object) -> str:
        try:
            return self._by_label.get(label) or name_of(label)
        except TypeError:
            raise InputError(f"{reprlib.repr(label)} cannot be an id") from None

    @cached_property
    def _by_label(self) -> dict[object, str]:
        return {label: name for name, label in self.by_name.items()}
