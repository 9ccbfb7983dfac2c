"""The search against the best known gains and the exact method, and how its time grows."""

import csv
import tempfile
import time
from itertools import product
from pathlib import Path

import numpy as np

from benchmarks.harness import arguments, measure, print_table, shared, tool
from benchmarks.lp import make_weights
from c3tools.gaps import gap_percent
from c3tools.io.exchange.pairs import read_weights
from c3tools.io.exchange.records import read_record
from c3tools.solve.bounds import certify
from c3tools.solve.exact import solve_exactly
from c3tools.solve.objective import gain, relative_gap
from c3tools.solve.search import search

THREADS = 2
SEEDS = (0, 1, 2)
EXACT_GENES, EXACT_SECONDS = 30, 10
VECTOR_CASES = ((20, 0), (30, 0), (40, 0), (60, 0), (30, 5), (30, 12))  # nodes and max size
VECTOR_LENGTHS, VECTOR_SEEDS, VECTOR_SECONDS = (3, 5, 10, 20, 50), range(1000, 1006), 2
OVERLAP, SIGNIFICANCE = ("--model", "overlap"), ("--model", "significance")


def reference_cases(directory, quick):
    """The name, the weights file and the row of each case with a best known gain."""
    with (shared() / "reference" / "expected.tsv").open() as handle:
        rows = [row for row in csv.DictReader(handle, delimiter="\t") if row["best_known_gain"]]
    for row in rows[-1:] if quick else rows:
        weights = make_weights(directory, row["matrix"], *OVERLAP, "--scale", row["scale"])
        yield f"{row['matrix']}, scale {row['scale']}", weights, row


def run_c3_round(weights, max_size):
    """The measurement, the record and the clusters file."""
    summary, clusters = weights.with_name("round.json"), weights.with_name("clusters.tsv")
    settings = ("--max-size", max_size, "--threads", THREADS, "--summary", summary)
    run = measure(tool("c3-round", "--weights", weights, *settings, "-o", clusters))
    return run, read_record(summary), clusters


def affinity_in(weights):
    arrays = read_weights(weights).arrays
    return arrays["positive"] - arrays["negative"]


def timed_search(affinity, max_size, seed=0, threads=THREADS):
    start = time.perf_counter()
    labels = search(affinity, max_size, seed=seed, threads=threads)
    return gain(affinity, labels), time.perf_counter() - start


def best_known_rows(directory, quick):
    for name, weights, row in reference_cases(directory, quick):
        affinity, best_known = affinity_in(weights), float(row["best_known_gain"])
        runs = [timed_search(affinity, 5, seed) for seed in SEEDS[: 1 if quick else None]]
        ratios = ", ".join(f"{found / best_known:.4f}" for found, _ in runs)
        yield name, best_known, ratios, f"{max(seconds for _, seconds in runs):.2f}"


def growth_rows(directory, quick):
    cases = {"brca130": (5, 15, 50, 0), "brca500": (5,), "brca2000": (5,)}
    for matrix, sizes in ({"brca130": (0,)} if quick else cases).items():
        weights = make_weights(directory, matrix, *OVERLAP)
        for max_size in sizes:
            run, record, _ = run_c3_round(weights, max_size)
            figures = f"{record['gain']:.2f}", f"{run.seconds:.1f}", f"{run.peak_mb:.0f}"
            yield matrix, max_size or "none", *figures


def exact_rows(directory, quick):
    for matrix in ("brca130",) if quick else ("brca130", "gbm_events170"):
        whole = affinity_in(make_weights(directory, matrix, *OVERLAP))
        genes = np.random.default_rng(0).permutation(len(whole))[:EXACT_GENES]
        affinity = whole[np.ix_(genes, genes)]
        for max_size in (10, 0):
            found, seconds = timed_search(affinity, max_size)
            start = time.perf_counter()
            labels, _, timed_out = solve_exactly(
                affinity, max_size, np.arange(EXACT_GENES), EXACT_SECONDS
            )
            exact_seconds = time.perf_counter() - start
            ratio = "timed out" if timed_out else f"{found / gain(affinity, labels):.6f}"
            yield matrix, max_size or "none", ratio, f"{seconds:.2f}", f"{exact_seconds:.2f}"


def correlations(count, length, seed):
    vectors = np.random.default_rng([count, length, seed]).normal(size=(count, length))
    upper = np.triu(np.corrcoef(vectors), 1)
    return upper + upper.T


def best_gain(affinity, max_size):
    """What the exact method makes of the best of five other seeds, and whether that is proven."""
    others = (search(affinity, max_size, seed=seed) for seed in range(1, 6))
    start = max(others, key=lambda labels: gain(affinity, labels))
    labels, _, timed_out = solve_exactly(affinity, max_size, start, VECTOR_SECONDS)
    return gain(affinity, labels), not timed_out


def misses(gaps):
    """How many of the gaps are more than rounding error, and the worst."""
    missed = [gap for gap in gaps if gap > 1e-9]
    return f"{len(missed)} of {len(gaps)}", gap_percent(max(missed, default=0)) if gaps else "-"


def vector_rows(quick):
    for count, max_size in VECTOR_CASES[:1] if quick else VECTOR_CASES:
        proven, unproven, times = [], [], []
        for length, seed in product(VECTOR_LENGTHS, VECTOR_SEEDS[: 1 if quick else None]):
            affinity = correlations(count, length, seed)
            found, seconds = timed_search(affinity, max_size, threads=1)
            best, optimal = best_gain(affinity, max_size)
            (proven if optimal else unproven).append(relative_gap(found, best))
            times.append(seconds)
        yield count, max_size or "none", *misses(proven), *misses(unproven), f"{np.mean(times):.2f}"


def sparse_rows(directory, quick):
    for matrix in ("gbm170",) if quick else ("gbm170", "brca130", "brca_events130"):
        affinity = affinity_in(make_weights(directory, matrix, *SIGNIFICANCE))
        gains, seconds = np.transpose([timed_search(affinity, 5, seed, 1) for seed in range(10)])
        bound = certify(affinity, np.arange(len(affinity)), 5, time_limit=20).gain_upper_bound
        gaps = [gap_percent(relative_gap(each, bound)) for each in (gains.mean(), gains.min())]
        yield matrix, (affinity > 0).sum() // 2, *gaps, f"{seconds.mean():.3f}"


def main():
    quick = arguments(__doc__).parse_args().quick
    search(1 - np.eye(3), 2, seed=0)  # compiles, if need be
    with tempfile.TemporaryDirectory() as scratch:
        directory = Path(scratch)
        print_table(
            "Search from singletons: overlap model, size 5, two threads",
            ("weights", "best known gain", "ours / best known, by seed", "slowest (s)"),
            best_known_rows(directory, quick),
        )
        print_table(
            "Search: c3-round as a process, overlap model, two threads",
            ("matrix", "max size", "gain", "seconds", "peak MB"),
            growth_rows(directory, quick),
        )
        print_table(
            f"Search against the exact method from singletons, on {EXACT_GENES} random genes",
            ("matrix", "max size", "ours / optimum", "search (s)", "exact (s)"),
            exact_rows(directory, quick),
        )
        print_table(
            "Search on correlations of random vectors of length 3 to 50, one thread",
            (
                "nodes",
                "max size",
                "proven optima missed",
                "worst gap",
                "unproven best missed",
                "worst gap",
                "search (s)",
            ),
            vector_rows(quick),
        )
        print_table(
            "Search: significance model, size 5, one thread, ten seeds",
            ("matrix", "attracting pairs", "mean proven gap", "worst proven gap", "seconds"),
            sparse_rows(directory, quick),
        )


if __name__ == "__main__":
    main()
