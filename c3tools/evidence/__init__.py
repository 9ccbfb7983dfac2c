"""The built-in sources of evidence beside exclusivity, a file each."""

from typing import Any

from c3tools.evidence import expression, network
from c3tools.evidence.source import EvidenceSource

SOURCES: tuple[EvidenceSource[Any, Any], ...] = (network.SOURCE, expression.SOURCE)
