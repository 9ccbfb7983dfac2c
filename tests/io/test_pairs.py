import io
import json
import pickle
import zipfile

import numpy as np
import pytest

from c3tools.data import PairData
from c3tools.errors import DataError
from c3tools.io.exchange.pairs import read_evidence, read_lp, read_weights, write_pairs

GENES = ("A", "B", "C")
POSITIVE = np.array([[0, 0.1, 0.2], [0.1, 0, 1 / 3], [0.2, 1 / 3, 0]])
HEADER = "gene_a\tgene_b\tpositive\tnegative\n"


def npz(**changes):
    arrays = {"genes": np.array(GENES), "positive": POSITIVE, "negative": POSITIVE * 4} | changes
    buffer = io.BytesIO()
    np.savez(buffer, **{name: value for name, value in arrays.items() if value is not None})
    return buffer.getvalue()


def with_cell(value, *, mirrored=True):
    changed = POSITIVE.copy()
    changed[0, 1] = value
    if mirrored:
        changed[1, 0] = value
    return changed


@pytest.mark.parametrize("file_format", ["npz", "tsv"])
@pytest.mark.parametrize("genes", [GENES, ("#x", '=a"b', "NA"), ("'-1", "X,Y(D)", "é z")])
def test_round_trip_is_exact(tmp_path, file_format, genes):
    path = tmp_path / "weights.dat"
    arrays = {"positive": POSITIVE, "negative": POSITIVE * 4}
    write_pairs(path, PairData(genes, arrays), file_format)
    found = read_weights(path)
    assert found.genes == genes
    for name, values in arrays.items():
        np.testing.assert_array_equal(found.arrays[name], values)


def test_one_gene_survives_a_table(tmp_path):
    write_pairs(tmp_path / "lp.tsv", PairData(("A",), {"distance": np.zeros((1, 1))}))
    assert read_lp(tmp_path / "lp.tsv", ["A"]).arrays["distance"].tolist() == [[0]]


def test_numpy_opens_what_we_write(tmp_path):
    write_pairs(tmp_path / "w.npz", PairData(GENES, {"positive": POSITIVE}, {"gap": np.nan}))
    with np.load(tmp_path / "w.npz") as stored:
        assert stored["genes"].tolist() == list(GENES)
        assert json.loads(str(stored["meta"])) == {"gap": None}


def test_genes_are_matched_by_name(write):
    order = [2, 0, 1]
    shuffled = POSITIVE[np.ix_(order, order)]
    path = write(npz(genes=np.array(GENES)[order], positive=shuffled))
    np.testing.assert_array_equal(read_weights(path, GENES).arrays["positive"], POSITIVE)


def declared(shape):
    header = io.BytesIO()
    description = {"descr": "<f8", "fortran_order": False, "shape": shape}
    np.lib.format.write_array_header_1_0(header, description)
    buffer = io.BytesIO(npz(positive=None))
    with zipfile.ZipFile(buffer, "a") as archive:
        archive.writestr("positive.npy", header.getvalue())
    return buffer.getvalue()


REFUSALS = {
    "truncated": npz()[:-40],
    "damaged": declared((3, 3)),
    "is pickled": npz(genes=np.array(GENES, dtype=object)),
    "Python pickle": pickle.dumps({"genes": GENES}),
    "not symmetric": npz(positive=with_cell(0.9, mirrored=False)),
    "is negative": npz(positive=with_cell(-0.5)),
    "NaN": npz(positive=with_cell(np.nan)),
    "too large": npz(positive=with_cell(np.inf)),
    "1 missing .* 1 extra": npz(genes=np.array(["A", "B", "D"])),
    "appears twice": npz(genes=np.array(["A", "B", "B"])),
    "control character": npz(genes=np.array(["A", "B", "C\tD"])),
    "newer": npz(meta=np.array('{"format_version": 99}')),
    "not a JSON string": npz(meta=np.array("{")),
    "past the limit": declared((10**6, 10**6)),
    "--top-genes": npz(genes=np.arange(9000).astype(str)),
    "no `negative`": npz(negative=None),
    "in the shape": npz(positive=np.zeros((2, 2))),
    "missing": HEADER + "A\tB\t1\t0\nA\tC\t1\t0\n",
    "line 3.*negative": HEADER + "A\tB\t1\t0\nA\tC\t-1\t0\nB\tC\t1\t0\n",
    "line 2.*not a number": HEADER + "A\tB\thigh\t0\n",
    "listed again": HEADER + "A\tB\t1\t0\nB\tA\t0.5\t0\n",
    "holds no genes": HEADER,
    "neither": "cluster\tgene\n1\tA\n",
}


@pytest.mark.parametrize("message", REFUSALS)
def test_faulty_weights_are_refused(write, message):
    with pytest.raises(DataError, match=message):
        read_weights(write(REFUSALS[message]), GENES)


def test_a_table_of_evidence_may_be_sparse_and_hold_other_genes(write):
    path = write("gene_a\tgene_b\tpositive\tnote\nB\tA\t0.5\tseen\nA\tZ\t1\tseen\n")
    positive = read_evidence(path, GENES).arrays["positive"]
    np.testing.assert_array_equal(
        positive, [[0, 0.5, np.nan], [0.5, 0, np.nan], [np.nan, np.nan, 0]]
    )


def test_evidence_about_other_genes_is_refused(write):
    with pytest.raises(DataError, match="it has 'Y', the cohort has 'A'"):
        read_evidence(write("gene_a\tgene_b\tpositive\nY\tZ\t1\n"), GENES)
    with pytest.raises(DataError, match="2 missing"):
        read_evidence(write(npz()), ("A", "D", "E"))
    with pytest.raises(DataError, match="1 missing"):
        read_evidence(write(npz(meta=np.array('{"tool": "c3-weights-network"}'))), ("A", "B", "D"))


def test_a_user_s_archive_may_lack_some_genes(write, caplog):
    positive = read_evidence(write(npz()), ("A", "B", "D")).arrays["positive"]
    assert np.isnan(positive[2, :2]).all() and not np.isnan(positive[:2, :2]).any()
    assert "no evidence for 1 of the matrix's genes" in caplog.text


def test_evidence_above_one_is_refused(write):
    with pytest.raises(DataError, match="from 0 to 1"):
        read_evidence(write(npz(positive=with_cell(1.5))), GENES)
