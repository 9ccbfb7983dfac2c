"""c3-combine: exclusivity and any other evidence as one pair of weights."""

import logging

from c3tools.cli.framework import Job, Option, Tool
from c3tools.cli.options import FORMAT, output
from c3tools.cli.weighting import EVIDENCE_OPTIONS, read_sources

log = logging.getLogger(__name__)


def run(job: Job) -> None:
    from c3tools.data import PairData
    from c3tools.io.exchange.pairs import read_exclusivity, write_pairs
    from c3tools.weights.combine import combine
    from c3tools.weights.exclusivity import model_of

    args = job.args
    exclusivity = read_exclusivity(args.exclusivity)
    model = model_of(exclusivity.arrays)
    evidence, shares = read_sources(args, exclusivity.genes, model)
    weights = combine(exclusivity.arrays, evidence, shares)
    record = job.record(
        model=model,
        shares=shares,
        genes=len(exclusivity.genes),
        attracting_pairs=int((weights["positive"] > weights["negative"]).sum()) // 2,
    )
    write_pairs(args.output, PairData(exclusivity.genes, weights, record), args.format)
    log.info("Shares: %s.", ", ".join(f"{name} {share:.3g}" for name, share in shares.items()))


TOOL = Tool(
    name="c3-combine",
    summary="Mix exclusivity with network, expression and other evidence into the weights to "
    "cluster.",
    example="c3-combine --exclusivity exclusivity.npz --network network.npz -o weights.npz",
    options=(
        Option(
            "exclusivity",
            "input",
            "Pair file from c3-weights-exclusivity.",
            required=True,
            wired=True,
        ),
        *EVIDENCE_OPTIONS,
        FORMAT,
        output("Pair file with `positive`, `negative` and each source's `part_<name>`."),
    ),
    run=run,
)
