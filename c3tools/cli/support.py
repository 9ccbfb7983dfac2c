"""c3-support: which genes are the core of their module, and which only fill it."""

import logging

from c3tools.cli.framework import Job, Option, Tool
from c3tools.cli.options import CLUSTERS, SUMMARY, output
from c3tools.cli.replaying import ANALYSIS_OPTIONS, MAX_REPEATS, read_analysis, repeat
from c3tools.errors import DataError, UsageError

log = logging.getLogger(__name__)


def run(job: Job) -> None:
    from c3tools.evaluate.support import gene_support
    from c3tools.io.exchange.clusters import read_clusters
    from c3tools.io.exchange.records import write_record
    from c3tools.io.exchange.support import write_support

    args = job.args
    if args.resamples == 0:
        raise UsageError("Support needs --resamples of at least 1.")
    matrix, analysis = read_analysis(args)
    clusters = read_clusters(args.clusters, matrix.genes)
    modules = [genes for genes in clusters.values() if len(genes) > 1]
    largest = max(map(len, modules), default=0)
    if 0 < args.max_size < largest:
        raise DataError(
            f"a module has {largest} genes, but --max-size is {args.max_size}",
            path=args.clusters,
            remedy="Give the --max-size that made the clusters",
        )
    numbers = range(args.resamples if modules else 0)
    labels = repeat("Resampling", analysis.resampled_labels, numbers, args.threads)
    positive, negative = analysis.weights(matrix.altered, analysis.background)
    affinity = positive - negative
    support: dict[str, float] = {}
    for genes in modules:
        values = gene_support(matrix.rows(genes), labels, affinity)
        support.update(zip(genes, values.tolist(), strict=True))
    write_support(args.output, clusters, support)
    if args.summary:
        write_record(args.summary, job.record(genes=len(support), modules=len(modules)))
    log.info("Support of %d genes in %d modules.", len(support), len(modules))


TOOL = Tool(
    name="c3-support",
    summary="Cluster random halves of the cohort, and count how often each gene stays with its "
    "module. Give it the inputs and settings of the real run.",
    example="c3-support --clusters clusters.tsv --matrix matrix.tsv --alterations alterations.tsv "
    "-o support.tsv",
    options=(
        CLUSTERS,
        *ANALYSIS_OPTIONS,
        Option(
            "resamples",
            "integer",
            "Random halves of the cohort behind each gene's support; in a whole run, 0 for none.",
            default=50,
            minimum=0,
            maximum=MAX_REPEATS,
        ),
        SUMMARY,
        output("Table of cluster, gene and support, from 0 to 1."),
    ),
    run=run,
)
