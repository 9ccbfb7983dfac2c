"""c3-weights-exclusivity: the alteration matrix as attraction and repulsion between genes."""

import logging

from c3tools.cli.framework import Job, Tool
from c3tools.cli.options import FORMAT, MATRIX, output
from c3tools.cli.weighting import MODEL_OPTIONS, chosen_model, read_background

log = logging.getLogger(__name__)


def run(job: Job) -> None:
    from c3tools.cohort.hypermutators import find_hypermutators
    from c3tools.data import PairData
    from c3tools.io.exchange.matrix import read_matrix
    from c3tools.io.exchange.pairs import write_pairs
    from c3tools.ledger import Ledger
    from c3tools.limits import check_gene_count

    args = job.args
    matrix = read_matrix(args.matrix)
    check_gene_count(len(matrix.genes), args.matrix)
    background = read_background(args, matrix)
    arrays, results = chosen_model(args).weigh(matrix.altered, background)
    if args.model == "overlap" and args.strata:
        log.warning("The overlap model ignores --strata; only permutations and resamples use them.")
    if results.get("exclusive_pairs") == 0:
        log.warning(
            "No pair overlaps clearly less than expected, so modules are unlikely. "
            "The cohort may be too small; a lower --z-threshold admits weaker pairs."
        )
    if not args.alterations:  # c3-mutmatrix, which makes that table, points them out itself
        heavy = find_hypermutators(matrix.samples, matrix.altered.sum(axis=0), Ledger())
        results |= {"hypermutators": heavy["samples"], "hypermutator_load": heavy["threshold"]}
    record = job.record(
        model=args.model,
        genes=len(matrix.genes),
        samples=len(matrix.samples),
        strata=len(set(background.strata.tolist())),
        **results,
    )
    write_pairs(args.output, PairData(matrix.genes, arrays, record), args.format)
    log.info("Weighed the pairs of %d genes by the %s model.", len(matrix.genes), args.model)


TOOL = Tool(
    name="c3-weights-exclusivity",
    summary="Weigh each pair of genes by its mutual exclusivity.",
    example="c3-weights-exclusivity --matrix matrix.tsv --alterations alterations.tsv "
    "-o exclusivity.npz",
    options=(
        MATRIX,
        *MODEL_OPTIONS,
        FORMAT,
        output("Pair file with `positive` and `negative`, and the significance model's `z_score`."),
    ),
    run=run,
)
