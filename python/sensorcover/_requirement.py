"""Requirements as keywords. They become the key `require` of the JSON format."""

import math
from collections.abc import Hashable, Iterable, Mapping
from typing import Any, TypedDict

from . import _dicts, _native
from ._labels import Labels
from ._numbers import checked


class Network(TypedDict, total=False):
    """An active sensor counts only if a chain of linked, active sensors joins it to an active gateway."""

    gateways: Iterable[Hashable]
    links: Iterable[Iterable[Hashable]]


class Requirement(TypedDict, total=False):
    """What counts as watched. `None` is the same as leaving a key out."""

    coverage: int | None
    """How many active sensors have to see a point."""
    demands: Mapping[Any, int] | Iterable[Mapping[str, Any]] | None
    """Another number for some targets or elements: `{"door": 3}`, or `{(x, y): 3}`."""
    may_miss: int | str | None
    """How many points may go unwatched at each moment, or a share such as `"10%"`, rounded down."""
    network: Network | None


def apply(
    native: _native.Instance, require: Mapping[str, Any], ids: Labels, elements: Labels
) -> _native.Instance:
    """The instance with this requirement in place of its own."""
    require = {key: value for key, value in require.items() if value is not None}
    if isinstance(demands := require.get("demands"), Mapping):
        require["demands"] = [{"point": point, "coverage": count} for point, count in demands.items()]
    if isinstance(share := require.get("may_miss"), str) and share.endswith("%"):
        require["may_miss"] = math.floor(checked(share[:-1].strip(), "may_miss") * native.places() / 100)
    named = _dicts.renamed({"kind": native.kind(), "require": require}, ids.name, elements.name)
    with _dicts.without_lines():
        return native.requiring(_dicts.to_text(named["require"]))
