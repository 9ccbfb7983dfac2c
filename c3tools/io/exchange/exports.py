"""Files for other programs: gene sets as GMT, and graphs as GraphML."""

from collections.abc import Iterable, Sequence
from pathlib import Path

import networkx as nx

from c3tools.io.text.tsv import format_row, write_lines


def write_gmt(path: Path, sets: Iterable[tuple[str, str, Sequence[str]]]) -> None:
    """From each set's name, description and genes."""
    write_lines(path, (format_row([name, about, *genes]) for name, about, genes in sets))


def write_graphml(path: Path, graph: nx.Graph) -> None:
    graph = graph.copy()
    for _, attributes in graph.nodes(data=True):
        for key, value in attributes.items():
            if isinstance(value, str):  # XML has no way to write a control character
                attributes[key] = "".join(c if c.isprintable() else " " for c in value)
    # Given a path, networkx would compress by its extension.
    with path.open("wb") as handle:
        nx.write_graphml_xml(graph, handle, named_key_ids=True)
