"""`fivefold mcp`, through the official Python client."""

import asyncio
import json
from collections.abc import Awaitable, Callable
from typing import Any, Literal

import jsonschema
import pytest
from mcp import Client, StdioServerParameters
from mcp.types import TextContent, TextResourceContents

import fivefold

# JSON of figures takes about three characters a token.
FEW_THOUSAND_TOKENS = 16_000


def converse(binary: str, talk: Callable[[Client], Awaitable[None]], mode: str = "auto") -> None:
    async def connected() -> None:
        async with Client(StdioServerParameters(command=binary, args=["mcp"]), mode=mode) as client:
            await talk(client)

    asyncio.run(connected())


@pytest.mark.parametrize("mode", ["auto", "legacy"])
def test_every_operation_is_a_tool_with_small_valid_schemas(
    binary: str, mode: Literal["auto", "legacy"]
) -> None:
    async def talk(client: Client) -> None:
        tools = (await client.list_tools()).tools
        assert [tool.name for tool in tools] == [*fivefold.OPERATIONS, "example", "schema"]
        for tool in tools:
            jsonschema.Draft202012Validator.check_schema(tool.input_schema)
        assert sum(len(json.dumps(tool.input_schema)) for tool in tools) < 2 * FEW_THOUSAND_TOKENS

    converse(binary, talk, mode)


def test_run_and_project_give_the_key_figures_of_every_example_in_a_few_thousand_tokens(binary: str) -> None:
    async def brief(client: Client, tool: str, state: Any) -> Any:
        result = await client.call_tool(tool, {"state": state})
        assert not result.is_error
        assert isinstance(result.content[0], TextContent)
        assert len(result.content[0].text) < FEW_THOUSAND_TOKENS
        assert result.structured_content["assumed_defaults"]
        return result.structured_content

    async def talk(client: Client) -> None:
        for name in ["starter", "couple", "family", "retirees", "business"]:
            state = (await client.call_tool("example", {"name": name})).structured_content
            results = fivefold.run(state)["intermediates"]["results"]
            assert (await brief(client, "run", state))["results"]["primary"]["tax"] == results["primary"][
                "tax"
            ]
            years = (await brief(client, "project", state))["years"]
            last = dict(zip(years["columns"], years["rows"][-1], strict=True))
            assert last == fivefold.project_rows(state)[30]

    converse(binary, talk)


def test_an_error_says_enough_to_mend_the_input(binary: str, earner: dict[str, Any]) -> None:
    async def talk(client: Client) -> None:
        flows = earner["cashflow_context"]["flows"]["primary"]
        flows["salary_gros"] = flows.pop("salary_gross")
        refusal = await client.call_tool("run", {"state": earner})
        assert refusal.is_error
        [problem] = refusal.structured_content["errors"]
        assert problem["path"] == "/state/cashflow_context/flows/primary/salary_gros"
        assert "salary_gross" in problem["message"]

        flows["salary_gross"] = flows.pop("salary_gros")
        why = await client.call_tool(
            "explain", {"state": earner, "entity": "primary", "field": "net_tax_payable"}
        )
        assert why.structured_content["figure"]["value"] == 22_788

    converse(binary, talk)


def test_the_catalogue_rules_and_examples_are_resources(binary: str) -> None:
    async def talk(client: Client) -> None:
        read = {}
        for resource in (await client.list_resources()).resources:
            [contents] = (await client.read_resource(resource.uri)).contents
            assert isinstance(contents, TextResourceContents)
            read[resource.uri] = json.loads(contents.text)
        assert read["fivefold://cals"] == fivefold.cals()
        assert read["fivefold://rules"] == fivefold.rules()
        assert read["fivefold://examples/couple"] == fivefold.example("couple")
        assert read["fivefold://schemas/state"] == fivefold.schema("state")

    converse(binary, talk)
