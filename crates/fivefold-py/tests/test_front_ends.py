"""One request gives the same JSON through the command line, batch, HTTP, MCP and Python."""

import asyncio
import json
import subprocess
import urllib.request
from typing import Any

import pytest
from mcp import Client, StdioServerParameters

import fivefold


def printed(command: list[str], given: Any) -> Any:
    return json.loads(subprocess.check_output(command, input=json.dumps(given) + "\n", text=True))


async def through_mcp(binary: str, operation: str, request: dict[str, Any]) -> Any:
    async with Client(StdioServerParameters(command=binary, args=["mcp"])) as client:
        return (await client.call_tool(operation, request | {"detail": "all"})).structured_content


@pytest.mark.parametrize(
    ("operation", "arguments"),
    [
        ("run", {}),
        ("project", {"years": 3}),
        ("explain", {"entity": "primary", "field": "net_tax_payable"}),
        ("simulate", {"years": 3, "paths": 10, "seed": 5}),
    ],
)
def test_every_front_end_gives_the_same_json(
    binary: str, server: str, operation: str, arguments: dict[str, Any]
) -> None:
    state = fivefold.example("family")
    request = {"state": state, **arguments}
    expected = fivefold.execute(operation, request)
    assert expected["meta"]["input_hash"].startswith("sha256:")

    options = [f"--{name}={value}" for name, value in arguments.items()]
    assert printed([binary, operation, "-", "--format=json", *options], state) == expected
    assert printed([binary, "batch", operation], request) == {"line": 1, "result": expected}
    with urllib.request.urlopen(f"{server}/v1/{operation}", json.dumps(request).encode()) as reply:
        assert json.load(reply) == expected
    assert asyncio.run(through_mcp(binary, operation, request)) == expected
