"""c3-combine: exclusivity and any other evidence as one pair of weights."""

from dataclasses import replace

from c3tools.cli.framework import Job, Option, Tool
from c3tools.cli.options import EVIDENCE_OPTIONS, FORMAT, PRIOR, output
from c3tools.cli.shared_inputs import check_evidence_and_shares, read_all_evidence


def run(job: Job) -> None:
    from c3tools.io.exchange.pairs import read_exclusivity, write_pairs
    from c3tools.stages.combine import CombineSettings, combine_weights

    exclusivity = read_exclusivity(job.args.exclusivity)
    evidence = read_all_evidence(job, exclusivity.genes)
    weights = combine_weights(exclusivity, evidence, job.settings(CombineSettings))
    write_pairs(job.args.output, replace(weights, meta=job.record(weights.meta)), job.args.format)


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
        PRIOR,
        FORMAT,
        output("Pair file with `positive`, `negative`, each source's `part_<name>` and `prior`."),
    ),
    run=run,
    check=check_evidence_and_shares,
)
