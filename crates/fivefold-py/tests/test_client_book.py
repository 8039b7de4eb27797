"""The Dask example, on two worker processes on loopback."""

import json
from pathlib import Path
from typing import Any

import client_book
import fivefold


def test_two_workers_assess_a_book_in_order_and_a_bad_line_stops_no_other(
    earner: dict[str, Any], tmp_path: Path
) -> None:
    lines, expected = [], []
    for client in range(8):
        earner["cashflow_context"]["flows"]["primary"]["salary_gross"] = 60_000 + 10_000 * client
        lines.append(json.dumps({"client": client, "state": earner}))
        expected.append(fivefold.project_rows(earner, real=True)[30]["net_wealth"])
    lines += [json.dumps({"client": 8, "state": {}}), "not JSON"]
    for part in range(5):
        (tmp_path / f"book{part}.jsonl").write_text("\n".join(lines[2 * part : 2 * part + 2]) + "\n\n")

    with client_book.local_cluster() as cluster:
        client_book.assess_book(f"{tmp_path}/book*.jsonl", f"{tmp_path}/results", cluster)
        tasks_by_worker = cluster.run(lambda dask_worker: dask_worker.state.executed_count)

    assert len(tasks_by_worker) == 2
    assert all(address.startswith("tcp://127.0.0.1:") and tasks for address, tasks in tasks_by_worker.items())
    files = sorted((tmp_path / "results").iterdir())
    results = [json.loads(line) for file in files for line in file.read_text().splitlines()]
    assert [result["client"] for result in results] == [*range(9), None]
    assert [result["final_net_wealth"] for result in results[:8]] == expected
    assert [bool(result.get("errors")) for result in results] == [False] * 8 + [True] * 2
