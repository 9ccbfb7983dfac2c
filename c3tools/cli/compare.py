"""c3-compare: several clusterings of one matrix, side by side."""

from __future__ import annotations

import logging
import math
import re
from collections import Counter
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from c3tools.cli import options
from c3tools.cli.framework import Job, Option, Tool
from c3tools.cli.measuring import FDR, read_knowledge
from c3tools.errors import UsageError

if TYPE_CHECKING:
    from c3tools.data import Clusters, Matrix
    from c3tools.evaluate.comparison import Clustering

log = logging.getLogger(__name__)

_SIZED_NAME = re.compile(r"(.+)@([0-9]{1,9})")


def run(job: Job) -> None:
    from c3tools.evaluate.comparison import compare
    from c3tools.io.exchange.comparison import write_comparison
    from c3tools.io.exchange.matrix import read_matrix
    from c3tools.io.exchange.records import write_record

    args = job.args
    matrix = read_matrix(args.matrix)
    clusterings = [
        _read_clustering(label, path, matrix, args.fdr)
        for label, path in zip(_labels(args.clusters), args.clusters.values(), strict=True)
    ]
    (name, size), count = Counter((c.name, c.max_size) for c in clusterings).most_common(1)[0]
    if count > 1:
        raise UsageError(f"--clusters has {name!r} twice at size {size}. Give each its own name.")
    names = list(dict.fromkeys(clustering.name for clustering in clusterings))
    if args.reference and args.reference not in names:
        raise UsageError(f"--reference takes one of {', '.join(names)}, not {args.reference!r}.")
    network, drivers = read_knowledge(job, matrix)
    comparison = compare(
        matrix,
        clusterings,
        reference=args.reference or names[0],
        network=network,
        drivers=drivers,
        truth=_read_truth(args.truth, matrix) if args.truth else None,
        top=args.top,
        seed=args.seed,
    )
    write_comparison(args.output, comparison)
    if args.summary:
        write_record(args.summary, job.record(fdr=args.fdr, **comparison))


def _labels(files: dict[str, Path]) -> list[str]:
    """A file given without a name goes by its stem, or by its path if others share the stem."""
    short = [path.stem if Path(key).name == path.name else key for key, path in files.items()]
    return [
        label if short.count(label) == 1 else key for label, key in zip(short, files, strict=True)
    ]


def _read_clustering(label: str, path: Path, matrix: Matrix, fdr: float) -> Clustering:
    from c3tools.evaluate.comparison import Clustering
    from c3tools.io.exchange.clusters import read_clusters

    clusters = read_clusters(path, matrix.genes, overlapping=True)
    largest = max(map(len, clusters.values()), default=1)
    sized = _SIZED_NAME.fullmatch(label)
    name, max_size = (sized[1], int(sized[2])) if sized else (label, largest)
    if 0 < max_size < largest:
        log.warning("%s is given as size %d but has a module of %d genes.", path, max_size, largest)
    return Clustering(name, max_size, clusters, _significant_modules(path, matrix, fdr))


def _significant_modules(path: Path, matrix: Matrix, fdr: float) -> int | None:
    from c3tools.evaluate.evaluation import count_significant
    from c3tools.io.exchange.evaluation import is_evaluation, read_evaluation

    if not is_evaluation(path):
        return None
    modules = [row for row in read_evaluation(path) if row.size > 1]
    if modules and all(math.isnan(row.q_value) for row in modules):
        return None
    for row in modules:
        if row.covered_samples not in (None, matrix.altered[matrix.rows(row.genes)].any(0).sum()):
            log.warning("%s was made from another matrix, so its q-values are not used.", path)
            return None
    return count_significant(modules, fdr)


def _read_truth(path: Path, matrix: Matrix) -> Clusters:
    from c3tools.evaluate.summary import report_overlap
    from c3tools.io.exchange.clusters import read_clusters

    truth = read_clusters(path, None, overlapping=True)
    genes = {gene for members in truth.values() for gene in members}
    shared = len(genes.intersection(matrix.genes))
    if genes and not shared:
        report_overlap("truth", shared, sorted(genes), matrix)
    elif shared < len(genes):
        log.warning(
            "%s: %d genes are not in the matrix, and count as missed.", path, len(genes) - shared
        )
    return truth


TOOL = Tool(
    name="c3-compare",
    summary="Compare clusterings of one matrix, from any tool, by the paper's four measures over "
    "their most exclusive modules, against random genes, each other and a known truth.",
    example="c3-compare --matrix matrix.tsv --clusters ours@5=clusters.tsv other@5=modules.tsv "
    "--network network.tsv --drivers drivers.txt --summary comparison.json -o comparison.tsv",
    options=(
        options.MATRIX,
        replace(
            options.CLUSTERS,
            help="Clusters or evaluation tables, as FILE, NAME=FILE or NAME@SIZE=FILE. Modules may "
            "overlap and leave genes out. Repeat a name to give one method at several sizes.",
            named="optional",
        ),
        options.NETWORK,
        options.DRIVERS,
        Option("truth", "input", "The true modules, as a table of cluster and gene.", wired=True),
        options.NETWORK_MIN_SCORE,
        Option(
            "reference",
            "text",
            "Name of the clustering that the others are tested against; the first if not given.",
            wired=True,
        ),
        options.TOP,
        FDR,
        options.SEED,
        replace(options.SUMMARY, help="JSON record with every test and each module's values."),
        options.output("Comparison table: a row for each clustering."),
    ),
    run=run,
)
