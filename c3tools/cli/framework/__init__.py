"""What every tool shares: parsing, errors, whole outputs and provenance."""

from c3tools.cli.framework.job import Job
from c3tools.cli.framework.tool import Tool
from c3tools.option import Option

__all__ = ["Job", "Option", "Tool"]
