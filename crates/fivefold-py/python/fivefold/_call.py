"""Carries a request to the engine as JSON, and its response or refusal back."""

import datetime
import decimal
import json
import math
from collections.abc import Iterator, Mapping
from typing import Any, TypedDict

from . import _native


class Problem(TypedDict):
    """One fault in a request: its JSON pointer, then its cause and mend."""

    path: str
    message: str


class RefusedError(ValueError):
    """A request was refused. `problems` lists every fault found in it."""

    __module__ = "fivefold"

    def __init__(self, problems: list[Problem]) -> None:
        # Passing them on lets the error be pickled, and so cross from a worker process.
        super().__init__(problems)
        self.problems = problems

    def __str__(self) -> str:
        return "\n".join(": ".join(filter(None, (each["path"], each["message"]))) for each in self.problems)


def call(operation: str, request: Mapping[str, Any], *, strict: bool = False, rows_only: bool = False) -> Any:
    is_answered, text = _native.execute(operation, _encode(request), strict, rows_only)
    answer = json.loads(text)
    if not is_answered:
        raise RefusedError(answer["errors"])
    return answer


def _encode(request: Mapping[str, Any]) -> str:
    try:
        return json.dumps(request, default=_plain, allow_nan=False, separators=(",", ":"))
    except (TypeError, ValueError, RecursionError) as error:
        problems = list(_faults(request, "", set()))
        raise RefusedError(
            problems or [{"path": "", "message": f"{error}. Give plain JSON values."}]
        ) from None


def _plain(value: Any) -> Any:
    """The JSON form of a value that often comes from a database or a data frame."""
    if isinstance(value, Mapping):
        return dict(value)
    if isinstance(value, datetime.datetime) and value == value:  # pandas' NaT is unequal to itself.
        return value.date().isoformat()
    if isinstance(value, datetime.date) and value == value:
        return value.isoformat()
    if isinstance(value, decimal.Decimal) and value.is_finite():
        # As text only where a float would lose digits.
        return float(value) if decimal.Decimal(repr(float(value))) == value else f"{value:f}"
    if type(value).__module__ == "numpy" and value.dtype.kind in "biufU":
        # Through text, so that a float32 of 0.061 stays 0.061.
        return (value.astype(str).astype(float) if value.dtype.kind == "f" else value).tolist()
    raise TypeError(f"A {type(value).__name__} is not JSON")


def _faults(value: Any, path: str, seen: set[int]) -> Iterator[Problem]:
    """The values that JSON cannot hold, each by its pointer."""
    if isinstance(value, Mapping | list | tuple):
        if id(value) not in seen and path.count("/") < 64:
            seen.add(id(value))
            for key, member in value.items() if isinstance(value, Mapping) else enumerate(value):
                yield from _faults(member, f"{path}/{str(key).replace('~', '~0').replace('/', '~1')}", seen)
    elif isinstance(value, float) and not math.isfinite(value):
        yield {"path": path, "message": f"{value} is not a finite number. Give one, or leave the field out."}
    else:
        try:
            json.dumps(value, default=_plain, allow_nan=False)
        except (TypeError, ValueError):
            message = f"JSON cannot hold this {type(value).__name__}. Give a finite number, text or a date."
            yield {"path": path, "message": message}
