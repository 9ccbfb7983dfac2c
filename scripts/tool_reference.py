"""docs/tools.md, from the tools' declarations."""

from pathlib import Path

from c3tools.cli.catalogue import TOOLS
from c3tools.cli.framework import Option, Tool
from c3tools.cli.framework.parser import describe

PAGE = Path(__file__).resolve().parent.parent / "docs" / "tools.md"
INTRODUCTION = """\
<!-- Written by `make generate` from the tools' declarations. -->
# Tools

Every tool has `--help`, `--version` and `--quiet`. An output appears whole or not at all, and never
replaces an input. Messages go to standard error. Options are checked before any work, and one that
you changed but that can have no effect, such as `--cnv-low` without copy number, gets a warning.

| Exit status | Meaning |
|---|---|
| 0 | Done |
| 1 | Bad data; the message names the file, the line and the remedy |
| 2 | Bad usage |
| 130 | Interrupted |
| 137 | Out of memory; the pipeline retries with more |
"""


def _row(option: Option) -> str:
    flag = "-o" if option.name == "output" else option.flag
    value = "" if option.kind == "flag" else f" {option.metavar}"
    repeats = "..." if option.many or option.named else ""
    cells = f"`{flag}{value}{repeats}`", describe(option)
    return "| " + " | ".join(cell.replace("|", "\\|") for cell in cells) + " |\n"


def _section(tool: Tool) -> str:
    ordered = sorted(tool.options, key=lambda option: (option.is_output, not option.is_input))
    return (
        f"\n## {tool.name}\n\n{tool.summary}\n\n```sh\n{tool.example}\n```\n\n"
        f"| Option | Meaning |\n|---|---|\n{''.join(map(_row, ordered))}"
    )


def generated_files() -> dict[Path, str]:
    contents = " · ".join(f"[{name}](#{name})" for name in TOOLS)
    return {PAGE: f"{INTRODUCTION}\n{contents}\n{''.join(map(_section, TOOLS.values()))}"}
