"""Cohorts with nothing to find, beside the real ones: in how many is anything significant?"""

from collections.abc import Callable
from functools import partial
from itertools import combinations
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from benchmarks.harness import arguments, print_table, shared
from benchmarks.significance_common import analyse, netbox, on_all_cores, scrambled, significant
from c3tools.api import frames
from c3tools.io.inputs.variant_classes import ClassFilter
from c3tools.simulate.cohort import simulate_cohort
from c3tools.simulate.design import Design

KINDS = ("module", "exclusive pair", "co-occurring pair", "pathway")
SEEDS = 5
PANEL_GENES, PANEL_SAMPLES = 300, 2000
DRIVER_RATES = np.array([0.4, 0.25, 0.15, 0.1, 0.1, 0.05, 0.05, 0.05])


def findings(**options: Any) -> list[int]:
    result = analyse(**options)
    directions = significant(result.pairs).direction
    pairs = (int((directions == each).sum()) for each in ("exclusive", "co-occurring"))
    return [len(significant(result.modules)), *pairs, len(significant(result.sets))]


def of_tcga(mutations: Path | pd.DataFrame) -> list[int]:
    return findings(
        mutations=mutations, network=netbox(), pathways=shared() / "data/drivers/pathways.gmt"
    )


def of_scrambled(case: tuple[Path, int]) -> list[int]:
    return of_tcga(scrambled(*case))


def silent(path: Path) -> list[int]:
    """The most mutated known driver, among the other genes' silent mutations."""
    maf = pd.read_csv(path, sep="\t", dtype=str, keep_default_na=False)
    known = pd.read_csv(shared() / "data/drivers/bailey.tsv", sep="\t").gene
    counted = maf[maf.Variant_Classification.map(ClassFilter(["non-silent"]).accepts)]
    by_gene = counted[counted.Hugo_Symbol.isin(known)].groupby("Hugo_Symbol")
    driver = by_gene.Tumor_Sample_Barcode.nunique().idxmax()
    others = maf[(maf.Variant_Classification == "Silent") & (maf.Hugo_Symbol != driver)]
    rows = pd.concat([counted[counted.Hugo_Symbol == driver], others])
    return of_tcga(rows.replace({"Variant_Classification": {"Silent": "Missense_Mutation"}}))


def with_random_sets(matrix: pd.DataFrame, seed: int, **options: Any) -> list[int]:
    """Ten sets, each of which is also a clique of the network."""
    rng = np.random.default_rng(seed)
    sets = {f"set{at}": rng.permutation(matrix.index)[:10].tolist() for at in range(10)}
    edges = [pair for genes in sets.values() for pair in combinations(genes, 2)]
    network = pd.DataFrame(edges, columns=["gene_a", "gene_b"])
    return findings(mutations=matrix, pathways=sets, network=network, **options)


def panel(drivers: int, passenger_load: float, seed: int) -> list[int]:
    """The drivers take no notice of the load. As in a MAF, unaltered tumours are missing."""
    rng = np.random.default_rng(seed)
    rates, loads = rng.lognormal(0, 1.2, (PANEL_GENES, 1)), rng.lognormal(0, 0.9, PANEL_SAMPLES)
    chances = -np.expm1(-passenger_load * rates / rates.sum() * loads)
    chances[:drivers] = DRIVER_RATES[:drivers, None]
    altered = rng.random(chances.shape) < chances
    altered = altered[:, altered.any(axis=0)]
    assert np.median(altered.sum(axis=0)) == 3
    matrix = pd.DataFrame(altered).rename(index="GENE{}".format, columns="TUMOUR{}".format)
    return with_random_sets(matrix, seed)


def subtypes(stratify: bool, seed: int) -> list[int]:
    cohort = simulate_cohort(Design(modules=0, subtypes=2, seed=seed))
    strata = pd.Series(cohort.strata, cohort.matrix.samples) if stratify else None
    return with_random_sets(frames.matrix(cohort.matrix), seed, strata=strata)


def row(name: str, task: Callable[[Any], list[int]], cases: list[Any]) -> list[object]:
    counts = np.array(on_all_cores(task, cases))
    return [name, len(cases), *(f"{sum(each > 0)} ({each.sum()})" for each in counts.T)]


def main() -> None:
    quick = arguments(__doc__).parse_args().quick
    cohorts, seeds = sorted((shared() / "data/tcga").glob("*.maf.gz")), list(range(50))
    cases = [
        ("real TCGA cohorts", of_tcga, cohorts),
        ("scrambled", of_scrambled, [(path, seed) for path in cohorts for seed in range(SEEDS)]),
        ("silent controls", silent, cohorts),
        ("simulated panels", partial(panel, 0, 2.6), seeds),
        ("panels with drivers that ignore load", partial(panel, 8, 1.5), seeds),
        ("two subtypes, with `--strata`", partial(subtypes, True), seeds[:20]),
        ("two subtypes, without", partial(subtypes, False), seeds[:20]),
    ]
    print_table(
        "Cohorts with any finding at q < 0.05 (and the number of findings)",
        ["cohorts", "number", *KINDS],
        (row(name, task, each[:2] if quick else each) for name, task, each in cases),
    )


if __name__ == "__main__":
    main()
