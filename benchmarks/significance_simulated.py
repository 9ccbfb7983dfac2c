"""On simulated cohorts: are planted modules found, and is nothing reported where none is?"""

from dataclasses import replace
from functools import partial

import numpy as np

from benchmarks.harness import arguments, print_table
from benchmarks.significance_common import modules_found, on_all_cores, resampler_of, truth_f1
from c3tools.evaluate.null import Null, error_rates, reported_statistics
from c3tools.evaluate.resampling import Resampler
from c3tools.evaluate.support import gene_support
from c3tools.simulate.cohort import simulate_cohort
from c3tools.simulate.design import Design

LEVEL = 0.05
METHODS = {
    "defaults": {},
    "`--load-spread 0` (DISCOVER's background)": {"load_spread": 0.0},
    "`--z-threshold 1.25`": {"z_threshold": 1.25},
    "`--z-threshold 2`": {"z_threshold": 2.0},
    "`--model overlap --method paper`": {"model": "overlap", "method": "paper"},
}


def recovery(settings: dict[str, object], seed: int) -> float:
    cohort = simulate_cohort(Design(seed=seed))
    return truth_f1(cohort, modules_found(resampler_of(cohort.matrix, **settings)))


def support_by_kind(seed: int) -> tuple[list[float], list[float]]:
    """The support of the planted genes in modules, and of the passengers in them."""
    cohort = simulate_cohort(Design(seed=seed))
    resampler = resampler_of(cohort.matrix)
    labels = [resampler.resampled_labels(number) for number in range(20)]
    affinity = np.subtract(*resampler.weights(resampler.altered, resampler.background))
    modules = modules_found(resampler)
    support = np.concatenate([gene_support(rows, labels, affinity) for rows in modules])
    true_rows = np.concatenate([cohort.matrix.rows(genes) for genes in cohort.truth.values()])
    planted = np.isin(np.concatenate(modules), true_rows)
    return support[planted].tolist(), support[~planted].tolist()


def reports_anything(resampler: Resampler, permutations: int) -> bool:
    """Whether any q is below the level. Stops once the best module's p, a floor of q, is not."""
    statistic = reported_statistics(
        resampler.altered, resampler.background, modules_found(resampler)
    )
    found, beaten = [], 0
    for number in range(permutations):
        found.append(resampler.null_statistics(number))
        beaten += found[-1].max() >= statistic.max(initial=-np.inf)
        if (1 + beaten) / (1 + permutations) >= LEVEL:
            return False
    numbers = np.repeat(np.arange(permutations), list(map(len, found)))
    null = Null(
        resampler.background, resampler.settings.search.max_size, numbers, np.concatenate(found)
    )
    return bool((error_rates(null, statistic)[1] < LEVEL).any())


def false_alarm(
    design: Design, stratify: bool, flat: int, settings: dict[str, object], seed: int
) -> bool:
    """`flat` genes are altered in a fifth of the tumours, whatever their load."""
    cohort = simulate_cohort(replace(design, seed=seed))
    cohort.matrix.altered[:flat] = np.random.default_rng(seed).random((flat, design.samples)) < 0.2
    resampler = resampler_of(cohort.matrix, cohort.strata if stratify else None, **settings)
    return reports_anything(resampler, settings["permutations"])


def main() -> None:
    parser = arguments(__doc__)
    parser.add_argument("--full", action="store_true", help="null cohorts of 500 by 200: slow")
    args = parser.parse_args()
    seeds = range(2 if args.quick else 20)
    print_table(
        f"Planted modules (500 tumours, 200 genes, six modules, {len(seeds)} cohorts)",
        ["method", "mean best-match F1", "worst cohort"],
        (
            [name, f"{np.mean(f1):.3f}", f"{min(f1):.3f}"]
            for name, settings in METHODS.items()
            for f1 in [on_all_cores(partial(recovery, settings), seeds)]
        ),
    )

    by_kind = zip(*on_all_cores(support_by_kind, seeds[:4]), strict=True)
    print_table(
        f"Support of the genes in modules ({len(seeds[:4])} of those cohorts, 20 resamples)",
        ["genes", "number", "median support", "share with support of 0.5 or more"],
        (
            [kind, len(values), f"{np.median(values):.2f}", f"{np.mean(values >= 0.5):.2f}"]
            for kind, values in zip(
                ("planted", "passengers"), map(np.concatenate, by_kind), strict=True
            )
        ),
    )

    empty = Design(modules=0) if args.full else Design(modules=0, samples=400, genes=80)
    subtyped = replace(empty, subtypes=2)
    usual, few = {"permutations": 100}, {"permutations": 20}
    cases = (
        ("uneven load", 100, empty, False, 0, usual),
        ("two subtypes, `--strata`", 100, subtyped, True, 0, usual),
        ("two subtypes, no strata", 20, subtyped, False, 0, few),
        ("ten genes ignore load", 40, empty, False, 10, few),
        ("the same, `--load-spread 0`", 40, empty, False, 10, few | {"load_spread": 0.0}),
    )
    print_table(
        f"Nothing planted ({empty.samples} tumours, {empty.genes} genes)",
        ["cohorts", "permutations", f"report any q < {LEVEL}"],
        (
            [name, case[-1]["permutations"], f"{sum(alarms)} of {len(alarms)}"]
            for name, count, *case in cases
            for alarms in [
                on_all_cores(partial(false_alarm, *case), range(2 if args.quick else count))
            ]
        ),
    )


if __name__ == "__main__":
    main()
