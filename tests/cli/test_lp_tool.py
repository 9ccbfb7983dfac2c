import csv
import os
import signal
import subprocess
import sys

import numpy as np
import pytest

from c3tools.data import PairData
from c3tools.io.exchange.pairs import read_lp, read_weights, write_pairs

GENES = ("HUB", "X", "Y", "Z")
# A hub attracts three genes that repel each other. Half-way to each is optimal, and costs 3/2.
STAR = "gene_a\tgene_b\tpositive\tnegative\n" + "".join(
    f"{a}\t{b}\t{int(a == 'HUB')}\t{int(a != 'HUB')}\n" for a in GENES for b in GENES if a < b
)


@pytest.mark.parametrize("solver", ["native", "highs"])
def test_star(c3, write, tmp_path, solver):
    output = tmp_path / "lp.npz"
    outcome = c3("lp", "--weights", write(STAR), "--solver", solver, "-o", output)
    result = read_lp(output, GENES)
    assert result.arrays["distance"][:2] == pytest.approx(
        np.array([[0, 0.5, 0.5, 0.5], [0.5, 0, 1, 1]]), abs=1e-3
    )
    assert result.meta["converged"] and result.meta["gap"] <= 1e-4
    assert result.meta["lower_bound"] - 1e-12 <= 1.5 <= result.meta["objective"]
    assert "warning" not in outcome.err


@pytest.mark.parametrize(("max_size", "objective"), [(1, 3), (2, 2), (3, 1.5), (100, 1.5)])
def test_size_bound(c3, write, tmp_path, max_size, objective):
    c3("lp", "--weights", write(STAR), "--max-size", max_size, "-o", tmp_path / "lp.npz")
    meta = read_lp(tmp_path / "lp.npz", GENES).meta
    assert meta["objective"] == pytest.approx(objective, rel=1e-4)
    assert meta["parameters"]["max_size"] == max_size


@pytest.mark.parametrize("solver", ["native", "highs"])
def test_time_limit_writes_a_feasible_point_and_says_so(c3, write, tmp_path, solver):
    output = tmp_path / "lp.npz"
    outcome = c3(
        "lp", "--weights", write(STAR), "--solver", solver, "--time-limit", 0, "-o", output
    )
    result = read_lp(output, GENES)
    assert "did not converge" in outcome.err and "--time-limit" in outcome.err
    assert (result.arrays["distance"] == 1 - np.eye(4)).all()
    assert (result.meta["converged"], result.meta["objective"]) == (False, 3)


def test_row_order_does_not_change_the_table(c3, write, tmp_path):
    header, *rows = STAR.splitlines(keepends=True)
    c3("lp", "--weights", write(STAR), "-o", tmp_path / "a.tsv")
    c3("lp", "--weights", write(header + "".join(rows[::-1])), "-o", tmp_path / "b.tsv")
    assert "gene_a\tgene_b\tdistance" in (tmp_path / "a.tsv").read_text()
    first, second = (read_lp(tmp_path / name, GENES) for name in ("a.tsv", "b.tsv"))
    assert (first.arrays["distance"] == second.arrays["distance"]).all()


@pytest.mark.parametrize(
    "option", [("--gap", 0), ("--gap", "nan"), ("--solver", "x"), ("--time-limit", -1)]
)
def test_bad_options(c3, write, tmp_path, option):
    outcome = c3("lp", "--weights", write(STAR), *option, "-o", tmp_path / "lp.npz", code=2)
    assert option[0] in outcome.err
    assert not (tmp_path / "lp.npz").exists()


def test_interrupt_while_highs_runs(tmp_path):
    positive = np.triu(np.random.default_rng(0).random((150, 150)), 1)
    positive += positive.T
    arrays = {"positive": positive, "negative": 1 - positive - np.eye(150)}
    write_pairs(tmp_path / "weights.npz", PairData(tuple(f"G{i:03}" for i in range(150)), arrays))
    announce_then_run = (
        "import signal, sys, highspy; from c3tools.cli.lp import TOOL; run = highspy.Highs.run;"
        "signal.signal(signal.SIGINT, signal.default_int_handler);"
        "highspy.Highs.run = lambda self: (print(flush=True), run(self));"
        "sys.exit(TOOL.main('--weights weights.npz --solver highs -o lp.npz'.split()))"
    )
    with subprocess.Popen(
        [sys.executable, "-c", announce_then_run],
        cwd=tmp_path,
        env=os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)},
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
    ) as process:
        process.stdout.readline()
        process.send_signal(signal.SIGINT)
        _, errors = process.communicate()
    assert (process.returncode, errors) == (130, "c3-lp: error: Interrupted.\n")
    assert [path.name for path in tmp_path.iterdir()] == ["weights.npz"]


@pytest.mark.parametrize("row", range(9))
def test_reference_optimum(c3, shared, tmp_path, row):
    with (shared / "reference" / "expected.tsv").open() as handle:
        case = list(csv.DictReader(handle, delimiter="\t"))[row]
    matrix = shared / "reference" / "matrices" / f"{case['matrix']}.tsv.gz"
    exclusivity, weights, output = (tmp_path / f"{name}.npz" for name in "ewl")
    model = ("--model", "overlap", "--scale", case["scale"])
    c3("weights-exclusivity", "--matrix", matrix, *model, "-o", exclusivity)
    c3("combine", "--exclusivity", exclusivity, "-o", weights)
    c3("lp", "--weights", weights, "-o", output)
    result = read_lp(output, read_weights(weights).genes)
    low, high = float(case["lp_low"]), float(case["lp_high"])
    assert result.meta["converged"]
    assert low <= result.meta["objective"] <= high * (1 + 1e-4)
    assert low * (1 - 1e-4) <= result.meta["lower_bound"] <= high
    distance = result.arrays["distance"]
    assert all((distance <= via[:, None] + via).all() for via in distance)
