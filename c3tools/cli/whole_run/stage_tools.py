"""The stages' tools, and the options that c3-run and the pipeline offer on their behalf."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from c3tools.cli import (
    certify,
    combine,
    compare,
    evaluate,
    lp,
    modules,
    mutmatrix,
    pairs,
    permute,
    report,
    select,
    support,
    test,
    weights_evidence,
    weights_exclusivity,
)
from c3tools.cli import round as rounding
from c3tools.cli.framework import Option, Tool
from c3tools.evidence import SOURCES

STAGES: tuple[Tool, ...] = (
    select.TOOL,
    mutmatrix.TOOL,
    weights_exclusivity.TOOL,
    *vars(weights_evidence.TOOLS).values(),
    combine.TOOL,
    lp.TOOL,
    rounding.TOOL,
    certify.TOOL,
    permute.TOOL,
    support.TOOL,
    evaluate.TOOL,
    modules.TOOL,
    pairs.TOOL,
    test.TOOL,
    compare.TOOL,
    report.TOOL,
)

# The option without which a stage does not run.
_RUNS_WITH = {
    "c3-select": "select=auto",
    "c3-permute": "permutations",
    "c3-support": "resamples",
    "c3-test": "pathways",
} | {f"c3-weights-{source.name}": source.input.name for source in SOURCES}
# The option without which a whole run lacks a file of the separate tools. It always has the LP.
_MADE_WITH = {"null": "permutations", "figures": "export_figures", "lp": None}


def offered_options(tool: Tool) -> dict[str, Option]:
    """A stage's options that the user sets, by their name in c3-run."""
    return {
        option.run_name or option.name: option
        for option in tool.options
        if not (option.wired or option.is_output)
    }


def stage_options() -> dict[str, Option]:
    """Every offered option once, as the first stage that takes it declares it."""
    takers: dict[str, list[tuple[Tool, Option]]] = {}
    for tool in STAGES:
        for name, option in offered_options(tool).items():
            takers.setdefault(name, []).append((tool, option))
    return {
        name: replace(uses[0][1], name=name, run_name="", required=False, needs=_needs(name, uses))
        for name, uses in takers.items()
    }


def stage_values(tool: Tool, values: Mapping[str, Any]) -> dict[str, Any]:
    """A whole run's `values` as the stage's own tool would have them."""
    offered = {option.name: values[name] for name, option in offered_options(tool).items()}
    return {option.name: option.initial for option in tool.options} | offered


def _needs(name: str, uses: list[tuple[Tool, Option]]) -> tuple[str, ...]:
    """In a whole run, an option has an effect if it has one on any stage."""
    needs: dict[str, None] = {}
    for tool, option in uses:
        if tool is compare.TOOL:  # it only sums up what c3-evaluate made of the same options
            continue
        own = [_MADE_WITH.get(need, need) for need in option.needs] or [_RUNS_WITH.get(tool.name)]
        if None in own or name in own:
            return ()
        needs |= dict.fromkeys(filter(None, own))
    return tuple(needs)
