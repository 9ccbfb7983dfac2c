"""Which figures a report has. The page shows their panels one by one, so that they can reflow."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from c3tools.report.figures.canvas import Panel, compose, render
from c3tools.report.figures.comparison import comparison_legend, comparison_panels
from c3tools.report.figures.distances import distances_panel
from c3tools.report.figures.network import MOST_NODES, network_panel
from c3tools.report.figures.oncoprint import NARROW, oncoprint
from c3tools.report.modules import Module
from c3tools.report.results import Results

_LEGEND_WIDTH = 660.0
# By these two, a later report tells this one's figures from a user's own files.
FILE_NAME = re.compile(r"(module-\d{2,}|comparison|driver-distances)\.(svg|pdf|png)")
SIGNATURE = "Drawn by c3-report"


@dataclass(frozen=True)
class Portrait:
    module: Module
    oncoprint: Panel
    narrow_oncoprint: Panel  # for a phone, where the wide one would be cut off or tiny
    network: Panel | None


class Gallery:
    def __init__(self, results: Results, best: Sequence[Module]) -> None:
        self.portraits = [_portrait(module, results) for module in best]
        clusterings = results.comparison.get("clusterings", [])
        self.measures = comparison_panels(clusterings)
        self.legend = comparison_legend(clusterings, _LEGEND_WIDTH)
        self.narrow_legend = comparison_legend(clusterings, NARROW)
        self.histogram = results.summary.get("driver_distances") or results.comparison.get(
            "driver_distances"
        )
        self.distances = distances_panel(self.histogram) if self.histogram else None

    def files(self, file_format: str) -> Iterator[tuple[str, bytes]]:
        """The name and content of each whole figure."""
        for name, figure in self._figures():
            yield f"{name}.{file_format}", render(figure, file_format, SIGNATURE)

    def _figures(self) -> Iterator[tuple[str, Panel]]:
        for portrait in self.portraits:
            figure = portrait.oncoprint
            if portrait.network:
                figure = compose([[figure, portrait.network]], lettered=True)
            yield f"module-{portrait.module.rank:02}", figure
        if panels := list(self.measures.values()):
            grid = compose([row for row in (panels[:2], panels[2:]) if row], lettered=True)
            yield "comparison", compose([[grid], [self.legend]])
        if self.distances:
            yield "driver-distances", self.distances


def _portrait(module: Module, results: Results) -> Portrait:
    drawable = results.network is not None and len(module.subnetwork.nodes) <= MOST_NODES
    network = network_panel(module.subnetwork) if drawable else None
    return Portrait(module, oncoprint(module.genes), oncoprint(module.genes, NARROW), network)
