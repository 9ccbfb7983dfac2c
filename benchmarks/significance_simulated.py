"""On simulated cohorts: are planted modules found, and with few passengers?"""

from functools import partial

import numpy as np

from benchmarks.harness import arguments, print_table
from benchmarks.significance_common import (
    analyse_matrix,
    gene_sets,
    on_all_cores,
    significant,
)
from c3tools.evaluate.agreement import agreement
from c3tools.simulate.cohort import simulate_cohort
from c3tools.simulate.design import Design

UNTESTED = {"permutations": 0}
METHODS = {
    "defaults": {},
    "`--z-threshold 1`": {"z_threshold": 1.0} | UNTESTED,
    "`--z-threshold 1.5`": {"z_threshold": 1.5} | UNTESTED,
    "`--z-threshold 2`": {"z_threshold": 2.0} | UNTESTED,
    "`--model overlap --method paper`": {"model": "overlap", "method": "paper"} | UNTESTED,
}


def recovery(settings: dict[str, object], seed: int) -> tuple[float, float, int, int]:
    """F1 of the clusters and of the significant modules; the passengers in those, and all genes."""
    cohort = simulate_cohort(Design(seed=seed))
    result = analyse_matrix(cohort.matrix, **settings)
    clusters, modules = gene_sets(result.evaluation), gene_sets(significant(result.modules))
    found, planted = (set().union(*sets.values()) for sets in (modules, cohort.truth))
    scores = (agreement(sets, cohort.truth)["truth_f1"] for sets in (clusters, modules))
    return *scores, len(found - planted), len(found)


def recovery_row(name: str, seeds: range) -> list[object]:
    clusters, modules, passengers, genes = np.transpose(
        on_all_cores(partial(recovery, METHODS[name]), seeds)
    )
    if not genes.any():
        return [name, f"{clusters.mean():.3f}", "not tested", "not tested"]
    share = f"{passengers.sum():.0f} of {genes.sum():.0f} ({passengers.sum() / genes.sum():.1%})"
    return [name, f"{clusters.mean():.3f}", f"{modules.mean():.3f}", share]


def shared_gene_is_in_both(seed: int) -> bool:
    """The most altered gene of the first planted module also joins the second."""
    cohort = simulate_cohort(Design(seed=seed, max_module_size=4))
    matrix, first, second = cohort.matrix, cohort.truth["1"], cohort.truth["2"]
    shared = max(first, key=lambda gene: matrix.altered[matrix.position[gene]].sum())
    matrix.altered[matrix.rows(second)] &= ~matrix.altered[matrix.position[shared]]
    found = gene_sets(significant(analyse_matrix(matrix).modules)).values()
    partners = [set(genes) - {shared} for genes in found if shared in genes]
    return all(
        any(len(each & set(planted)) >= 2 for each in partners) for planted in (first, second)
    )


def support_by_kind(seed: int) -> tuple[list[float], list[float]]:
    """The support of the planted genes in clusters, and of the passengers in them."""
    cohort = simulate_cohort(Design(seed=seed))
    table = analyse_matrix(cohort.matrix, resamples=20, **UNTESTED).support
    planted = table.gene.isin(set().union(*cohort.truth.values()))
    return list(table.support[planted]), list(table.support[~planted])


def main() -> None:
    seeds = range(2 if arguments(__doc__).parse_args().quick else 50)
    print_table(
        f"Planted modules (500 tumours, 200 genes, six modules, {len(seeds)} cohorts)",
        ["method", "F1 of the clusters", "F1 of the significant modules", "passengers in those"],
        (recovery_row(name, seeds) for name in METHODS),
    )
    in_both = on_all_cores(shared_gene_is_in_both, seeds[:20])
    print_table(
        "A gene planted in two modules",
        ["cohorts", "found in both, each time with two or more of its partners"],
        [[len(in_both), sum(in_both)]],
    )
    by_kind = zip(*on_all_cores(support_by_kind, seeds[:4]), strict=True)
    print_table(
        f"Support of the genes in clusters ({len(seeds[:4])} of those cohorts, 20 resamples)",
        ["genes", "number", "median support", "share with support of 0.5 or more"],
        (
            [kind, len(values), f"{np.median(values):.2f}", f"{np.mean(values >= 0.5):.2f}"]
            for kind, values in zip(
                ("planted", "passengers"), map(np.concatenate, by_kind), strict=True
            )
        ),
    )


if __name__ == "__main__":
    main()
