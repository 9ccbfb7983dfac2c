import json
from dataclasses import dataclass

import pytest

from c3tools.data import Matrix
from c3tools.io.exchange.matrix import read_matrix


@dataclass
class Built:
    matrix: Matrix
    record: dict
    log: str

    @property
    def rows(self):
        """Such as {"X": "101"}."""
        cells = self.matrix.altered.astype(int).astype(str)
        return dict(zip(self.matrix.genes, map("".join, cells), strict=True))

    def count(self, gene):
        return self.rows[gene].count("1")


@pytest.fixture
def build(c3, tmp_path):
    def run(*arguments):
        output, summary = tmp_path / "out" / "matrix.tsv", tmp_path / "out" / "summary.json"
        log = c3("mutmatrix", *arguments, "-o", output, "--summary", summary).err
        return Built(read_matrix(output), json.loads(summary.read_text()), log)

    return run


@pytest.fixture
def refusal(c3, tmp_path):
    def run(*arguments, code=1):
        message = c3("mutmatrix", *arguments, "-o", tmp_path / "none.tsv", code=code).err
        assert not (tmp_path / "none.tsv").exists()
        return message

    return run


@pytest.fixture
def maf(write):
    """A MAF from rows such as "X s1" or "X s1 Silent"."""

    def write_maf(*rows, name="cohort.maf"):
        lines = ["\t".join([*row.split(), "Missense_Mutation"][:3]) for row in rows]
        header = "Hugo_Symbol\tTumor_Sample_Barcode\tVariant_Classification"
        return write("\n".join([header, *lines]) + "\n", name)

    return write_maf
