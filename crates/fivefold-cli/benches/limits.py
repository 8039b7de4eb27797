"""Feeds the command an input past each stated limit, under a cap on memory, and times the refusal.

Each must be refused by name within a second. Needs Linux, for the cap.
"""

import argparse
import json
import os
import resource
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

MIB = 1 << 20
MEMORY_CAP = 512 * MIB
OWNED = {"ownership": [{"entity_id": "primary", "share": 1}]}


@dataclass(frozen=True)
class Case:
    name: str
    named_by: str
    """What the refusal must say."""
    text: str
    arguments: tuple[str, ...] = ("run",)


def state(entities: dict[str, Any] | None = None, **contexts: Any) -> str:
    primary = {"role": "primary", "date_of_birth": "1985-03-15"}
    return json.dumps(
        {
            "global_context": {"effective_date": "2026-07-01"},
            "entity_context": {"persons": {"primary": primary}, **(entities or {})},
            **contexts,
        }
    )


def many(prefix: str, count: int, item: dict[str, Any]) -> dict[str, Any]:
    return {f"{prefix}{index}": item for index in range(count)}


def cases() -> Iterator[Case]:
    yield Case("16 MiB and a byte", "16 MiB", state().ljust(16 * MIB + 1))
    yield Case("65 levels", "64", '{"a":' * 65 + "1" + "}" * 65)
    yield Case("16 million levels", "64", "[" * 16_000_000)
    yield Case("8 million values", "1,500,000", '{"a":[' + "0," * 8_000_000 + "0]}")
    yield Case("5 million lists", "400,000", '{"a":[' + "[]," * 5_000_000 + "0]}")
    yield Case("1,001 entities", "1,000", state({"companies": many("company", 1_000, {})}))

    cash = {"asset_type": "cash", **OWNED, "valuation": {"amount": 1}}
    loan = {"loan_type": "help", "borrower_entity_ids": ["primary"], "principal_outstanding": 1}
    position = {"assets": many("cash", 5_001, cash), "loans": many("loan", 5_000, loan)}
    yield Case("10,001 assets and loans", "10,000", state(position_context=position))

    event = {"type": "one_off_expense", "date": "2027-01-01", "amount": 1}
    yield Case("10,001 events", "10,000", state(cashflow_context={"events": many("event", 10_001, event)}))

    trade = {"date": "2025-08-01", "side": "buy", "quantity": 1, "price": 1}
    holdings = {"A": {"price": 1, "trades": [trade] * 50_001}, "B": {"price": 1, "trades": [trade] * 50_000}}
    shares = {"asset_type": "portfolio", **OWNED, "holdings": holdings}
    yield Case("100,001 trades", "100,000", state(position_context={"assets": {"shares": shares}}))

    flows = {"primary": {"salary_gross": 10**12 + 1}}
    yield Case("$1 trillion and $1", "trillion", state(cashflow_context={"flows": flows}))
    yield Case("101 years", "100 years", state(), ("project", "--years", "101"))
    yield Case("1,000,001 paths", "1,000,000", state(), ("simulate", "--paths", "1000001"))


def cap_memory() -> None:
    resource.setrlimit(resource.RLIMIT_AS, (MEMORY_CAP, MEMORY_CAP))


def is_refused_in_time(binary: Path, case: Case, seconds_allowed: float) -> bool:
    with tempfile.NamedTemporaryFile("w", suffix=".json") as file:
        file.write(case.text)
        file.flush()
        started = time.perf_counter()
        ended = subprocess.run(
            [os.path.abspath(binary), *case.arguments, file.name],
            capture_output=True,
            text=True,
            preexec_fn=cap_memory,
            timeout=60,
        )
        seconds = time.perf_counter() - started
    passed = ended.returncode == 1 and case.named_by in ended.stderr and seconds <= seconds_allowed
    print(f"{'ok' if passed else 'FAILED':6} {case.name:24} {seconds:6.3f} s  exit {ended.returncode}")
    print(f"       {' '.join(ended.stderr.split())[:240]}")
    return passed


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("binary", type=Path, help="the fivefold command, built for release")
    parser.add_argument("--seconds", type=float, default=1.0, help="the time allowed for each refusal")
    arguments = parser.parse_args()
    passed = [is_refused_in_time(arguments.binary, case, arguments.seconds) for case in cases()]
    return 0 if all(passed) else 1


if __name__ == "__main__":
    sys.exit(main())
