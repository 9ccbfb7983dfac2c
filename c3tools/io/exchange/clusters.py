"""Clusters: a table of `cluster` and `gene`."""

from collections import defaultdict
from collections.abc import Collection, Iterator
from pathlib import Path

from c3tools.data import Clusters
from c3tools.errors import DataError
from c3tools.io.text.files import Readable
from c3tools.io.text.table import column_key, open_table
from c3tools.io.text.tsv import format_row


def read_clusters(
    path: Readable, genes: Collection[str] | None, *, overlapping: bool = False
) -> Clusters:
    """Each cluster's sorted genes. A table of c3-evaluate or c3-modules is read as well.

    Every gene must be among `genes`, if given. With `overlapping`, a gene may be in several.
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
    # Shorter names first puts numbers in their natural order.
    names = sorted(members, key=lambda name: (len(name), name))
    return {name: tuple(sorted(members[name])) for name in names}


def read_partition(path: Readable, genes: Collection[str], max_size: int) -> Clusters:
    """Clusters that share no gene, and hold at most `max_size` each unless that is 0."""
    clusters = read_clusters(path, genes)
    name, largest = max(clusters.items(), key=lambda item: len(item[1]), default=("", ()))
    if 0 < max_size < len(largest):
        raise DataError(
            f"cluster {name!r} has {len(largest)} genes, but --max-size is {max_size}",
            path=path,
            remedy=f"Give the --max-size that made the clusters: {len(largest)} or more, or 0",
        )
    return clusters


def write_clusters(path: Path, clusters: Clusters) -> None:
    path.write_bytes(clusters_bytes(clusters))


def clusters_bytes(clusters: Clusters) -> bytes:
    rows = ((name, gene) for name, genes in clusters.items() for gene in genes)
    return "".join(map(format_row, [("cluster", "gene"), *rows])).encode(errors="replace")


def _memberships(path: Readable) -> Iterator[tuple[int, str, str]]:
    table = open_table(path, is_header=lambda cells: "cluster" in map(column_key, cells))
    is_of_modules = table.column("gene_z") is not None  # where `cluster` only says its origin
    cluster = table.column("module" if is_of_modules else "cluster")
    gene = table.column("gene", "genes")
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
