"""The gap that c3-certify proves for c3-round's clusters, beside the reference bounds."""

import tempfile
from pathlib import Path

from benchmarks.harness import arguments, measure, print_table, tool
from benchmarks.lp import make_weights
from benchmarks.search import OVERLAP, SIGNIFICANCE, reference_cases, run_c3_round
from c3tools.gaps import gap_percent
from c3tools.io.exchange.records import read_record

FIGURES = ("gain", "upper bound", "gap", "bound", "seconds", "peak MB")
OTHER_CASES = (
    ("brca130", SIGNIFICANCE, 5),
    ("brca130", SIGNIFICANCE, 0),
    ("brca130", OVERLAP, 15),
    ("brca130", OVERLAP, 0),
    ("brca500", OVERLAP, 5),
)


def certified(weights, max_size):
    """The upper bound, and the cells under FIGURES."""
    clusters, output = run_c3_round(weights, max_size)[2], weights.with_name("certificate.json")
    inputs = ("--weights", weights, "--clusters", clusters)
    run = measure(tool("c3-certify", *inputs, "--max-size", max_size, "-o", output))
    record = read_record(output)
    return record["gain_upper_bound"], (
        f"{record['gain']:.2f}",
        f"{record['gain_upper_bound']:.2f}",
        gap_percent(record["gap"]),
        record["bound"] + (" (timed out)" if record["timed_out"] else ""),
        f"{run.seconds:.1f}",
        f"{run.peak_mb:.0f}",
    )


def reference_rows(directory, quick):
    for name, weights, row in reference_cases(directory, quick):
        bound, cells = certified(weights, 5)
        yield name, *cells, f"{bound / float(row['gain_upper_bound']):.4f}"


def other_rows(directory, quick):
    for matrix, model, max_size in OTHER_CASES[:1] if quick else OTHER_CASES:
        _, cells = certified(make_weights(directory, matrix, *model), max_size)
        yield f"{matrix}, {model[1]}", max_size or "none", *cells


def main():
    quick = arguments(__doc__).parse_args().quick
    with tempfile.TemporaryDirectory() as scratch:
        directory = Path(scratch)
        certified(make_weights(directory, "gbm170", *SIGNIFICANCE), 5)  # compiles, if need be
        print_table(
            "Bounds: c3-certify as a process, overlap model, size 5",
            ("weights", *FIGURES, "ours / reference bound"),
            reference_rows(directory, quick),
        )
        print_table(
            "Bounds: other models and sizes",
            ("weights", "max size", *FIGURES),
            other_rows(directory, quick),
        )


if __name__ == "__main__":
    main()
