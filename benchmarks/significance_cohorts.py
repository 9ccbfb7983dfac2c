"""Default runs of real cohorts: known modules, time, and the strength of the null's search."""

import json
import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import numpy as np

from benchmarks.harness import arguments, measure, print_table, shared, tool
from benchmarks.significance_common import on_all_cores, resampler_of
from c3tools.evaluate.resampling import modules_of
from c3tools.io.exchange.evaluation import read_evaluation
from c3tools.io.exchange.matrix import read_matrix
from c3tools.solve.lp import solve_lp
from c3tools.solve.partition import partition
from c3tools.weights.significance import overlap_deficits

# The gene whose module is shown: in the literature it is exclusive with CDK4 and RB1 in
# glioblastoma, with CDH1, GATA3 and MAP3K1 in breast cancer, and with CTNNB1 in endometrial cancer.
LANDMARK = {"gbm": "CDKN2A", "brca": "TP53", "ucec": "TP53"}


def inputs(data: Path, cohort: str, evidence: bool) -> list[object]:
    if cohort == "ucec":
        return ["--mutations", data / cohort / "firehose.maf.gz"]
    options = ["--mutations", data / cohort / "mutations.tsv.gz"]
    options += ["--cnv", data / cohort / "cna.tsv.gz"]
    return options + (["--network", data / "networks" / "netbox.sif.gz"] if evidence else [])


def default_runs(data: Path, scratch: Path, quick: bool) -> Iterator[list[object]]:
    runs = (("gbm", False), ("gbm", True), ("brca", False), ("brca", True), ("ucec", False))
    for cohort, evidence in runs[:1] if quick else runs:
        outdir = scratch / (cohort + "-network" * evidence)
        run = measure(tool("c3-run", *inputs(data, cohort, evidence), "--outdir", outdir))
        rows = read_evaluation(outdir / "evaluation.tsv")
        rank, row = next((at, r) for at, r in enumerate(rows, 1) if LANDMARK[cohort] in r.genes)
        summary = json.loads((outdir / "summary.json").read_text())
        yield [
            cohort + " with NetBox" * evidence,
            ", ".join(f"{g} {s:.2f}" for g, s in zip(row.genes, row.support, strict=False)),
            rank,
            f"{row.q_value:.3f}",
            f"{summary['significant']} of {summary['modules']}",
            len(summary["stages"]["c3-mutmatrix"]["hypermutators"]["samples"]),
            f"{run.seconds:.1f}",
            f"{run.peak_mb:.0f}",
        ]


def both_searches(matrix: Path, number: int) -> list[tuple[float, float]]:
    """Gain and best statistic in a shuffled matrix: the null's search, then the real run's."""
    resampler = resampler_of(read_matrix(matrix))
    altered, rounding = resampler.shuffled(number), resampler.settings.search
    positive, negative = resampler.weights(altered, resampler.background)
    deficits = overlap_deficits(altered, resampler.background)
    distance = solve_lp(positive, negative).distance
    return [
        (
            (positive - negative)[labels[:, None] == labels].sum() / 2,
            deficits.module_scores(modules_of(labels)).max(),
        )
        for labels in (
            rounding.labels(positive, negative, resampler.settings.seed),
            partition(positive, negative, distance, max_size=rounding.max_size).labels,
        )
    ]


def search_strength(matrix: Path, shuffles: int) -> list[object]:
    gains, best = np.transpose(on_all_cores(partial(both_searches, matrix), range(shuffles)))
    ratio = gains[0] / gains[1]
    figures = f"{ratio.mean():.4f}", f"{ratio.min():.4f}", *(f"{b.mean():.2f}" for b in best)
    return [matrix.parent.name, shuffles, *figures]


def main() -> None:
    quick = arguments(__doc__).parse_args().quick
    data = shared() / "data"
    with tempfile.TemporaryDirectory() as directory:
        scratch = Path(directory)
        measure(tool("c3-simulate", "--genes", 40, "--outdir", scratch / "warm"))
        warm_up = ("--mutations", scratch / "warm" / "mutations.maf", "--permutations", 1)
        measure(tool("c3-run", *warm_up, "--resamples", 1, "--outdir", scratch / "compiled"))
        print_table(
            "Default runs, permutations and support included",
            [
                *("cohort", "landmark module, with support", "rank", "q"),
                *("modules with q < 0.05", "hypermutators", "seconds", "peak MB"),
            ],
            default_runs(data, scratch, quick),
        )
        print_table(
            "The null's search against the real run's (LP, rounding, search), in shuffled matrices",
            [
                *("cohort", "shuffles", "gain ratio, mean", "gain ratio, worst"),
                *("best statistic, null's search", "best statistic, real search"),
            ],
            (
                search_strength(scratch / cohort / "matrix.tsv", 2 if quick else 20)
                for cohort in (("gbm",) if quick else ("gbm", "brca"))
            ),
        )


if __name__ == "__main__":
    main()
