"""Prints the public names of the package mimosim as JSON, with their parameters or base classes."""

import inspect
import json
from collections.abc import Iterator
from typing import Any

import mimosim


def parameters(function: Any) -> list[str]:
    """Each is "KIND name" or "KIND name=default". Annotations are no promise."""
    return [
        f"{p.kind.name} {p.replace(annotation=p.empty)}"
        for p in inspect.signature(function).parameters.values()
    ]


def describe(name: str, value: Any) -> Iterator[tuple[str, dict[str, list[str]]]]:
    if inspect.isfunction(value):
        yield name, {"parameters": parameters(value)}
    elif inspect.isclass(value):
        yield name, {"bases": [base.__name__ for base in value.__mro__[1:]]}
        for member in sorted({*vars(value), *inspect.get_annotations(value)}):
            if not member.startswith("_"):
                yield from describe(f"{name}.{member}", getattr(value, member, None))
    else:
        yield name, {}


api = dict(entry for name in mimosim.__all__ for entry in describe(name, getattr(mimosim, name)))
print(json.dumps(api, indent=1))
