import numpy as np
import pandas as pd
import pytest

import c3tools

GENES, TUMOURS = 3000, 200
CLASSES = {"Silent": 0.25, "Missense_Mutation": 0.67, "Nonsense_Mutation": 0.08}
COLUMNS = ["Hugo_Symbol", "Tumor_Sample_Barcode", "Variant_Classification", "HGVSp_Short"]


def mutations(gene, tumours, kind, codons):
    changes = [f"p.A{codon}{'*' if kind == 'Nonsense_Mutation' else 'V'}" for codon in codons]
    return [(gene, f"T{at:03}", kind, text) for at, text in zip(tumours, changes, strict=True)]


@pytest.fixture(scope="session")
def exome():
    """Passengers in proportion to length and load, five very long ones, and four drivers."""

    def make(seed=0, hypermutators=0, drivers=True):
        rng = np.random.default_rng(seed)
        lengths = rng.lognormal(6, 0.7, GENES).astype(int) + 50
        lengths[:5] = 20_000
        names = [f"LONG{at}" for at in range(5)] + [f"G{at}" for at in range(5, GENES)]
        loads = rng.poisson(rng.lognormal(3.6, 0.6, TUMOURS)) + 1
        loads[:hypermutators] = 3000
        rows = []
        for tumour, load in enumerate(loads):
            genes = rng.choice(GENES, load, p=lengths / lengths.sum())
            chances = [0.2, 0.5, 0.3] if tumour < hypermutators else list(CLASSES.values())
            kinds = rng.choice(list(CLASSES), load, p=chances)
            codons = rng.integers(lengths[genes]) + 1
            for gene, kind, codon in zip(genes, kinds, codons, strict=True):
                rows += mutations(names[gene], [tumour], kind, [codon])
        if drivers:
            order = rng.permutation(TUMOURS)
            rows += mutations("HOT", order[:60], "Missense_Mutation", [12] * 60)
            rows += mutations("CUT", order[60:120], "Nonsense_Mutation", rng.integers(1, 500, 60))
            rows += mutations("MANY", order[120:160], "Missense_Mutation", range(5, 405, 10))
            rows += mutations("RARE", order[160:165], "Missense_Mutation", [61] * 5)
        return pd.DataFrame(rows, columns=COLUMNS)

    return make


@pytest.fixture
def select(tmp_path):
    """The table of c3-select, by gene. DataFrames stand for files."""

    def run(**options):
        for name, value in options.items():
            if isinstance(value, pd.DataFrame):
                options[name] = tmp_path / f"{name}.tsv"
                value.to_csv(options[name], sep="\t", index=False)
        c3tools.run_tool("c3-select", **options, output=tmp_path / "genes.tsv")
        table = pd.read_csv(tmp_path / "genes.tsv", sep="\t", index_col="gene")
        return table.assign(chosen=table.chosen == "yes", reasons=table.reasons.fillna(""))

    return run
