"""Support: a table of `cluster`, `gene` and `support`, for the genes of modules."""

from collections.abc import Mapping
from pathlib import Path

from c3tools.data import Clusters
from c3tools.errors import DataError
from c3tools.io.text.files import Readable
from c3tools.io.text.numeric import parse_number
from c3tools.io.text.table import column_key, open_table
from c3tools.io.text.tsv import write_tsv

_COLUMNS = ("cluster", "gene", "support")
_REMAKE = "Run c3-support on these clusters"


def write_support(path: Path, clusters: Clusters, support: Mapping[str, float]) -> None:
    modules = {name: genes for name, genes in clusters.items() if len(genes) > 1}
    rows = ((name, gene, support[gene]) for name, genes in modules.items() for gene in genes)
    write_tsv(path, _COLUMNS, rows)


def read_support(path: Readable, clusters: Clusters) -> dict[str, float]:
    """Each gene's support. The file's modules must be those of `clusters`, under any names."""
    table = open_table(path, is_header=lambda cells: "support" in map(column_key, cells))
    columns = [column for name in _COLUMNS if (column := table.column(name)) is not None]
    if len(columns) < len(_COLUMNS):
        raise DataError(
            "found no columns `cluster`, `gene` and `support`",
            path=path,
            line=table.header.line,
            remedy=_REMAKE,
        )
    support: dict[str, float] = {}
    listed: dict[str, set[str]] = {}
    for line, cells in table.rows():
        cluster, gene, text = (cells[column] for column in columns)
        value = parse_number(text)
        if gene in support:
            raise DataError(f"{gene!r} appears twice", path=path, line=line, remedy=_REMAKE)
        if value is None or not 0 <= value <= 1:
            problem = f"the support {text!r} is not a number from 0 to 1"
            raise DataError(problem, path=path, line=line, remedy=_REMAKE)
        support[gene] = value
        listed.setdefault(cluster, set()).add(gene)
    found, expected = (
        {tuple(sorted(genes)) for genes in groups.values() if len(genes) > 1}
        for groups in (listed, clusters)
    )
    if found != expected:
        raise DataError(
            f"it was made for other clusters: the module of {min(found ^ expected)[0]!r} differs",
            path=path,
            remedy=_REMAKE,
        )
    return {gene: support[gene] for genes in sorted(found) for gene in genes}
