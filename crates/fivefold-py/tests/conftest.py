"""The built command, which FIVEFOLD_BIN names, and a server on loopback."""

import json
import os
import subprocess
import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import pytest

# A proxy would take the tests' requests off this machine.
os.environ["NO_PROXY"] = os.environ["no_proxy"] = "127.0.0.1"


@pytest.fixture(scope="session")
def binary() -> str:
    if "FIVEFOLD_BIN" not in os.environ:
        pytest.fail("Set FIVEFOLD_BIN to the path of the fivefold command.")
    return str(Path(os.environ["FIVEFOLD_BIN"]).resolve(strict=True))


@pytest.fixture(scope="session")
def server(binary: str, tmp_path_factory: pytest.TempPathFactory) -> Iterator[str]:
    """The URL of a server whose limit on work keeps any generated request short."""
    log = tmp_path_factory.mktemp("server") / "log"
    command = [binary, "serve", "--port", "0", "--max-work", "2000"]
    with log.open("w") as errors, subprocess.Popen(command, stderr=errors) as process:
        try:
            while "\n" not in log.read_text() and process.poll() is None:
                time.sleep(0.02)
            yield f"http://{json.loads(log.read_text().splitlines()[0])['address']}"
        finally:
            process.terminate()
    assert process.returncode == 0


@pytest.fixture
def earner() -> dict[str, Any]:
    """One person on $100,000 in 2025-26: tax of $4,288 + 30% of $55,000, and a 2% levy, make $22,788."""
    return {
        "global_context": {"effective_date": "2025-07-01"},
        "entity_context": {"persons": {"primary": {"role": "primary", "date_of_birth": "1985-03-15"}}},
        "cashflow_context": {"flows": {"primary": {"salary_gross": 100_000}}},
    }
