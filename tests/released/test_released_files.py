"""Files as released versions wrote them, from a simulated cohort. They are never rewritten."""

import json
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from c3tools.io.exchange.clusters import read_clusters
from c3tools.io.exchange.pairs import read_weights


@pytest.fixture(params=sorted(Path(__file__).parent.glob("v*")), autouse=True, ids=lambda p: p.name)
def in_released_directory(request, monkeypatch):
    monkeypatch.chdir(request.param)


def test_evidence_gives_the_stored_weights(c3, tmp_path):
    evidence = "--exclusivity exclusivity.npz --network network.npz --expression expression.npz"
    with np.load("weights.npz") as stored:
        shares = [
            f"{name}={share}" for name, share in json.loads(str(stored["meta"]))["shares"].items()
        ]
        c3("combine", *evidence.split(), "--share", *shares, "-o", tmp_path / "weights")
        for path in (tmp_path / "weights", Path("weights.npz"), Path("weights.tsv")):
            for name in set(stored) - {"genes", "meta"}:
                np.testing.assert_allclose(
                    read_weights(path).arrays[name], stored[name], atol=1e-12
                )


def test_weights_and_lp_give_the_stored_clusters_and_gain(c3, tmp_path):
    c3("round", "--weights", "weights.npz", "--lp", "lp.npz", "-o", tmp_path / "clusters")
    assert read_clusters(tmp_path / "clusters", None) == read_clusters(Path("clusters.tsv"), None)
    c3(
        "certify",
        "--weights",
        "weights.tsv",
        "--clusters",
        "clusters.tsv",
        "-o",
        tmp_path / "proof",
    )
    gains = [
        json.loads(path.read_text())["gain"]
        for path in (tmp_path / "proof", Path("certificate.json"))
    ]
    assert gains[0] == pytest.approx(gains[1])


def test_null_and_support_give_the_stored_evaluation(c3, tmp_path):
    inputs = "--clusters clusters.tsv --matrix matrix.tsv --null null.npz --support support.tsv"
    records = "--records", "certificate.json", "lp.npz", "--summary", tmp_path / "summary"
    c3("evaluate", *inputs.split(), *records, "-o", tmp_path / "evaluation")
    columns = ["genes", "fisher_p", "coverage", "statistic", "adjusted_p", "q_value", "support"]
    found, stored = (
        pd.read_csv(p, sep="\t")[columns] for p in (tmp_path / "evaluation", "evaluation.tsv")
    )
    pd.testing.assert_frame_equal(found, stored)


def test_a_stored_null_judges_the_stored_clusters_as_modules(c3, tmp_path):
    tables = [f"--{name}={name}.tsv" for name in ("matrix", "alterations", "clusters")]
    log = c3(
        "modules", *tables, "--weights=weights.npz", "--null=null.npz", "-o", tmp_path / "m"
    ).err
    found, stored = (
        pd.read_csv(path, sep="\t").query("size > 1")[["genes", "statistic", "q_value"]]
        for path in (tmp_path / "m", "evaluation.tsv")
    )
    pd.testing.assert_frame_equal(found, stored)
    assert "can test only the clusters as they are" in log


def test_a_stored_null_beside_new_weights_is_used_with_a_warning(c3, tmp_path):
    cohort = "--matrix", "matrix.tsv"
    c3("weights-exclusivity", *cohort, "--alterations", "alterations.tsv", "-o", tmp_path / "e")
    tested = "--clusters", "clusters.tsv", "--null", "null.npz", "--records", tmp_path / "e"
    log = c3("evaluate", *cohort, *tested, "--summary", tmp_path / "s", "-o", tmp_path / "v").err
    assert "an earlier release made it" in log


def test_results_give_a_report(c3, tmp_path):
    tables = [f"--{name}={name}.tsv" for name in ("matrix", "evaluation", "alterations", "loci")]
    records = "--summary", "summary.json", "--comparison", "comparison.json"
    c3("report", *tables, *records, "--weights", "weights.npz", "-o", tmp_path / "report")
    best = pd.read_csv("evaluation.tsv", sep="\t").genes[0].split(";")
    assert all(gene in (tmp_path / "report").read_text() for gene in best)


def test_params_still_run(c3, tmp_path):
    c3("run", "--params", "params.yaml", "--outdir", tmp_path)
    assert (tmp_path / "matrix.tsv").read_text() == Path("matrix.tsv").read_text()
    assert json.loads((tmp_path / "summary.json").read_text())["permutations"] == 20
