"""Clusters: a table of `cluster` and `gene`."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from pathlib import Path

from c3tools.data import Clusters, Ints
from c3tools.errors import DataError
from c3tools.io.exchange.names import check_same_genes
from c3tools.io.text.table import column_key, open_table
from c3tools.io.text.tsv import write_tsv


def read_clusters(
    path: Path, genes: Collection[str] | None, *, complete: bool = False, overlapping: bool = False
) -> Clusters:
    """Each cluster's sorted genes. An evaluation table is read as well.

    Every gene must be among `genes`, if given; with `complete`, all of those must be listed.
    """
    known = set(genes or ())
    members: dict[str, set[str]] = defaultdict(set)
    listed: set[str] = set()
    for line, cluster, gene in _memberships(path):
        if not cluster:
            problem, remedy = f"the gene {gene!r} has no cluster", "Name one, or remove the row"
        elif genes is not None and gene not in known:
            problem = f"the gene {gene!r} is not in the matrix or the weights"
            remedy = "Use the files that these clusters were made from"
        elif gene in (members[cluster] if overlapping else listed):
            problem, remedy = f"the gene {gene!r} appears twice", "List each gene once"
        else:
            members[cluster].add(gene)
            listed.add(gene)
            continue
        raise DataError(problem, path=path, line=line, remedy=remedy)
    if complete:
        check_same_genes(listed, known, path)
    # Shorter names first puts numbers in their natural order.
    names = sorted(members, key=lambda name: (len(name), name))
    return {name: tuple(sorted(members[name])) for name in names}


def write_clusters(path: Path, genes: Sequence[str], labels: Ints) -> None:
    """Clusters are numbered from 1, largest first, then by their first gene."""
    members: dict[int, list[str]] = defaultdict(list)
    for gene, label in sorted(zip(genes, labels.tolist(), strict=True)):
        members[label].append(gene)
    ordered = sorted(members.values(), key=lambda cluster: (-len(cluster), cluster))
    rows = ((number, gene) for number, cluster in enumerate(ordered, 1) for gene in cluster)
    write_tsv(path, ["cluster", "gene"], rows)


def _memberships(path: Path) -> Iterator[tuple[int, str, str]]:
    table = open_table(path, is_header=lambda cells: "cluster" in map(column_key, cells))
    cluster, gene = table.column("cluster"), table.column("gene", "genes")
    if cluster is None or gene is None:
        raise DataError(
            "found no columns `cluster` and `gene`",
            path=path,
            line=table.header.line,
            remedy="Give a table with that header and a row for each gene",
        )
    for line, cells in table.rows():
        for name in cells[gene].split(";"):
            yield line, cells[cluster], name.strip()
