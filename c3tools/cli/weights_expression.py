"""c3-weights-expression"""

import logging

from c3tools.cli import options
from c3tools.cli.framework import Job, Option, Tool
from c3tools.errors import DataError
from c3tools.limits import check_gene_count

log = logging.getLogger(__name__)


def run(job: Job) -> None:
    from c3tools.data import PairData
    from c3tools.io.exchange.matrix import read_matrix
    from c3tools.io.exchange.pairs import write_pairs
    from c3tools.io.inputs.expression import read_expression
    from c3tools.weights.expression import MIN_SHARED_SAMPLES, absolute_correlation, has_signal
    from c3tools.weights.percentile import saturate

    args = job.args
    matrix = read_matrix(args.matrix)
    genes = matrix.genes
    check_gene_count(len(genes), args.matrix)
    expression = read_expression(args.expression, genes, matrix.samples)
    if expression.levels.shape[1] < MIN_SHARED_SAMPLES:
        raise DataError(
            f"it shares fewer than {MIN_SHARED_SAMPLES} samples with the cohort",
            path=args.expression,
            remedy="Check the sample ids, or leave expression out",
        )
    covered = int(has_signal(expression.levels).sum())
    log.info(
        "%d of %d genes have expression; %d are absent, NA or constant and give no evidence",
        *(covered, len(genes), len(genes) - covered),
    )
    positive, threshold = saturate(absolute_correlation(expression.levels), args.percentile)
    record = job.record(
        genes=len(genes),
        genes_covered=covered,
        samples=len(matrix.samples),
        threshold=threshold,
        expression=expression.counts,
    )
    write_pairs(args.output, PairData(genes, {"positive": positive}, record), args.format)


TOOL = Tool(
    name="c3-weights-expression",
    summary="Score each pair of genes by how strongly their expression correlates.",
    example="c3-weights-expression --matrix matrix.tsv --expression rna.tsv -o expression.npz",
    options=[
        options.MATRIX,
        Option(
            "expression",
            "input",
            "Expression, genes by samples: raw values or z-scores, as a table or GCT.",
            required=True,
        ),
        options.PERCENTILE,
        options.FORMAT,
        options.output("Expression evidence, a pair file."),
    ],
    run=run,
)
