"""Textbook pathways in real cohorts."""

import tarfile

import pandas as pd
import pytest

import c3tools

FEW = {"permutations": 30, "resamples": 0}


@pytest.fixture
def study(shared, tmp_path):
    def unpack(name):
        with tarfile.open(shared / f"data/studies/{name}.tar.gz") as archive:
            archive.extractall(tmp_path, filter="data")
        return tmp_path / name

    return unpack


def missing(result, *pathways):
    modules = [set(genes.split(";")) for genes in result.modules.query("q_value < 0.05").genes]
    return [each for each in pathways if not any(set(each.split()) <= found for found in modules)]


def test_lung_cancer(study):
    result = c3tools.analyse(study=study("lung_msk_2017"), **FEW)
    assert {"EGFR", "KRAS"} <= set(result.modules.genes[0].split(";"))
    assert result.modules.q_value[0] < 0.05


def test_many_cancer_types(study):
    directory = study("msk_impact_2017")
    clinical = pd.read_csv(directory / "data_clinical_sample.txt", sep="\t", comment="#")
    types = clinical.set_index("SAMPLE_ID").CANCER_TYPE
    result = c3tools.analyse(study=directory, strata=types, **FEW)
    textbook = "TP53 MDM2", "BRAF EGFR KRAS", "CDKN2A CDK4 RB1", "APC CTNNB1", "AKT1 PIK3CA"
    assert missing(result, *textbook) == []
    pairs = result.pairs.set_index(["gene_a", "gene_b"])
    assert pairs.groups["EGFR", "KRAS"].startswith("Non-Small Cell Lung Cancer")


def test_glioblastoma(shared):
    files = {"mutations": "mutations.tsv.gz", "cnv": "cna.tsv.gz"}
    result = c3tools.analyse(**{k: shared / "data/gbm" / name for k, name in files.items()}, **FEW)
    assert missing(result, "CDKN2A CDK4 RB1", "CDKN2A MDM2 TP53") == []
