"""Every tool, by the name of its command."""

from c3tools.cli import run, simulate
from c3tools.cli.whole_run.stage_tools import STAGES

TOOLS = {tool.name: tool for tool in (run.TOOL, *STAGES, simulate.TOOL)}
