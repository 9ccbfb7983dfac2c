"""c3-permute: what the same weighting and search find in shuffled matrices."""

import logging

from c3tools.cli.framework import Job, Option, Tool
from c3tools.cli.options import output
from c3tools.cli.replaying import ANALYSIS_OPTIONS, MAX_REPEATS, read_analysis, repeat
from c3tools.errors import UsageError

log = logging.getLogger(__name__)

_FEWEST_USEFUL = 20  # the smallest p-value is 1 / (permutations + 1)


def run(job: Job) -> None:
    import numpy as np

    from c3tools.evaluate.null import Null
    from c3tools.io.exchange.null import write_null

    args = job.args
    if args.permutations == 0:
        raise UsageError("A null needs --permutations of at least 1.")
    if args.chunk > args.chunks:
        raise UsageError(
            f"--chunk is {args.chunk}, but it counts from 1 to --chunks ({args.chunks})."
        )
    matrix, analysis = read_analysis(args)
    if args.permutations < _FEWEST_USEFUL:
        log.warning("With fewer than %d permutations no p-value is below 0.05.", _FEWEST_USEFUL)
    numbers = range(args.chunk - 1, args.permutations, args.chunks)
    found = repeat("Permuting", analysis.null_statistics, numbers, args.threads)
    null = Null(
        analysis.background,
        args.max_size,
        np.array([n for n, each in zip(numbers, found, strict=True) for _ in each], dtype=np.int64),
        np.concatenate([np.zeros(0), *found]),
    )
    write_null(args.output, null, matrix, job.record(shares=analysis.shares))
    log.info("Searched %d shuffled matrices.", len(numbers))


TOOL = Tool(
    name="c3-permute",
    summary="Shuffle the matrix with gene and sample totals fixed, repeat the weighting and the "
    "search, and record the null for c3-evaluate. Give it the inputs and settings of the real run.",
    example="c3-permute --matrix matrix.tsv --alterations alterations.tsv --network network.npz "
    "-o null.npz",
    options=(
        *ANALYSIS_OPTIONS,
        Option(
            "permutations",
            "integer",
            "Shuffled matrices behind the adjusted p-values; in a whole run, 0 for none.",
            default=100,
            minimum=0,
            maximum=MAX_REPEATS,
        ),
        Option("chunk", "integer", "Which part to compute.", default=1, minimum=1, wired=True),
        Option(
            "chunks",
            "integer",
            "Into how many parts the permutations are split. The result is the same.",
            default=1,
            minimum=1,
            wired=True,
        ),
        output("The null, an NPZ file."),
    ),
    run=run,
)
