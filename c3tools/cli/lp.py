"""c3-lp: the linear relaxation of the clustering, with a proven gap."""

import logging
from dataclasses import replace

from c3tools.cli.framework import Job, Option, Tool, progress_bar
from c3tools.cli.options import FORMAT, MAX_SIZE, THREADS, WEIGHTS, output

log = logging.getLogger(__name__)

GAP = Option(
    "gap",
    "number",
    "Stop when the LP's objective is proven within this share of its optimum.",
    default=1e-4,
    minimum=1e-8,
    maximum=1,
)
LP_MAX_SIZE = replace(
    MAX_SIZE,
    help="Put this bound on a cluster's genes into the LP too; 0 leaves it to the rounding, as "
    "the published method does.",
    default=0,
    run_name="lp_max_size",
)


def run(job: Job) -> None:
    from c3tools.data import PairData
    from c3tools.io.exchange.pairs import read_weights, write_pairs
    from c3tools.solve.lp import solve_lp

    args = job.args
    weights = read_weights(args.weights)
    with progress_bar("Solving the LP", unit=" rounds") as bar:

        def show(gap: float) -> None:
            bar.set_postfix_str(f"gap {gap:.1e}, wanted {args.gap:.1e}", refresh=False)
            bar.update()

        solution = solve_lp(
            weights.arrays["positive"],
            weights.arrays["negative"],
            gap=args.gap,
            solver=args.solver,
            max_size=args.max_size,
            time_limit=args.time_limit,
            threads=args.threads,
            progress=show,
        )
    record = job.record(
        genes=len(weights.genes),
        objective=solution.objective,
        lower_bound=solution.lower_bound,
        gap=solution.gap,
        converged=solution.converged,
    )
    distances = PairData(weights.genes, {"distance": solution.distance}, record)
    write_pairs(args.output, distances, args.format)
    figures = (
        f"objective {solution.objective:.8g}, lower bound {solution.lower_bound:.8g}, "
        f"gap {solution.gap:.2g}"
    )
    if solution.converged:
        log.info("Solved the LP: %s.", figures)
    else:
        log.warning(
            "The LP did not converge, as %s: %s. The best feasible distances were written. %s.",
            "it reached the time limit" if solution.timed_out else "the gap stopped falling",
            figures,
            "Raise --time-limit or --gap" if solution.timed_out else "Raise --gap",
        )


TOOL = Tool(
    name="c3-lp",
    summary="Solve the linear relaxation of the clustering: distances between genes that obey "
    "the triangle inequality, and a proven bound on how far they are from optimal.",
    example="c3-lp --weights weights.npz -o lp.npz",
    options=(
        WEIGHTS,
        GAP,
        Option(
            "solver",
            "choice",
            "LP solver; highs is a much slower reference, for a few hundred genes at most.",
            default="native",
            choices=("native", "highs"),
        ),
        LP_MAX_SIZE,
        Option(
            "time_limit",
            "number",
            "Seconds after which the LP's best feasible point is written; no limit if not given.",
            minimum=0,
        ),
        THREADS,
        FORMAT,
        output("Pair file with `distance`."),
    ),
    run=run,
)
