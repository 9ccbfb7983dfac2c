"""A null must have been made from the same strata, alterations and evidence as the weights."""

import json
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import c3tools

RUN = {"alterations": "alterations.tsv", "strata": "strata.tsv", "network": "network.npz"}
RUN |= {"evidence": {"mine": "mine.tsv"}}


def save(frame, name):
    frame.to_csv(name, sep="\t", index=False)
    return name


@pytest.fixture(autouse=True)
def weighed(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    tool = c3tools.run_tool
    tool("c3-simulate", samples=60, genes=30, modules=1, subtypes=2, outdir=".")
    outputs = {"alterations_out": "alterations.tsv", "output": "m"}
    tool("c3-mutmatrix", mutations="mutations.maf", top_genes=8, **outputs)
    for name in ("network.npz", "network-pairs.tsv", "mine.tsv"):
        tool("c3-weights-network", matrix="m", network="network.tsv", output=name)
    background = {name: RUN[name] for name in ("alterations", "strata")}
    tool("c3-weights-exclusivity", matrix="m", **background, output="e")
    tool("c3-combine", exclusivity="e", network="network.npz", evidence=RUN["evidence"], output="w")
    tool("c3-round", weights="w", output="c")


@pytest.fixture
def evaluate(c3):
    def run(code, records="e w", **changes):
        c3tools.run_tool("c3-permute", matrix="m", permutations=1, output="null", **RUN | changes)
        options = f"--matrix m --clusters c --null null --records {records} --summary s -o out"
        return c3("evaluate", *options.split(), code=code).err

    return run


def other_strata():
    table = pd.read_csv("strata.tsv", sep="\t")
    return save(table.assign(group=np.roll(table["group"], 1)), "other.tsv")


def test_the_same_content_in_another_form_is_accepted(evaluate):
    table = pd.read_csv("strata.tsv", sep="\t")
    first = table["group"].min()
    renamed = save(table.replace({"group": {first: "zzz"}})[::-1], "renamed.tsv")
    assert "another file" not in evaluate(0, strata=renamed, network="network-pairs.tsv")


@pytest.mark.parametrize("records", ["e w", "w"])
def test_other_strata_are_refused(evaluate, records):
    assert "its --strata had other content" in evaluate(1, records, strata=other_strata())


def test_other_evidence_and_other_loads_are_refused(evaluate):
    pairs = pd.read_csv("mine.tsv", sep="\t")
    other = save(pairs.assign(positive=1 - pairs.positive), "other.tsv")
    assert "its network evidence had other content" in evaluate(1, network=other)
    assert "its mine evidence had other content" in evaluate(1, evidence={"mine": other})
    rows = pd.read_csv("alterations.tsv", sep="\t")
    fewer = save(rows[rows.gene.isin(pd.read_csv("m", sep="\t").gene)], "fewer.tsv")
    assert "its --alterations had other content" in evaluate(1, alterations=fewer)


def test_a_record_without_fingerprints_can_only_raise_a_doubt(evaluate):
    with np.load("e") as stored:
        record = json.loads(str(stored["meta"]))
    del record["fingerprints"]
    Path("old.json").write_text(json.dumps(record))
    assert "another file" not in evaluate(0, "old.json")
    assert "its --strata was another file" in evaluate(0, "old.json", strata=other_strata())
