import numpy as np
import pytest

from c3tools.errors import DataError
from c3tools.io.inputs.expression import read_expression

GENES = ("AA", "BB", "ZZ")
SAMPLES = ("s1", "s2", "s3")
LEVELS = [[1, 2, 3.5], [4, np.nan, 6], [np.nan] * 3]
LAYOUTS = {
    "plain": "gene\ts3\ts1\ts2\tother\nBB\t6\t4\tNA\t0\nQQ\t0\t0\t0\t0\nAA\t3.5\t1\t2\t0\n",
    "cBioPortal": "Hugo_Symbol\tEntrez_Gene_Id\ts1\ts2\ts3\nAA\t1\t1\t2\t3.5\nBB\t2\t4\t\t6\n",
    "Firehose": "Hybridization REF\ts1\ts2\ts3\ngene_id\tcount\tcount\tcount\n"
    "?|7\t0\t0\t0\nAA|1\t1\t2\t3.5\nBB|2\t4\tNaN\t6\n",
    "GCT 1.2": "#1.2\n2\t3\nName\tDescription\ts1\ts2\ts3\nAA\tna\t1\t2\t3.5\nBB\tna\t4\t\t6\n",
    "GCT, symbols as descriptions": "#1.2\n2\t3\nName\tDescription\ts1\ts2\ts3\n"
    "ENSG00000000001.1\tAA\t1\t2\t3.5\nENSG00000000002.4\tBB\t4\t\t6\n",
    "GCT 1.3": "#1.3\n2\t3\t2\t2\nid\tlength\tscore\ts1\ts2\ts3\nage\tna\tna\t50\t60\t70\n"
    "sex\tna\tna\tf\tm\tf\nAA\t10\t1\t1\t2\t3.5\nBB\t20\t1\t4\tNA\t6\n",
    "decimal commas": "gene;s1;s2;s3\nAA;1;2;3,5\nBB;4;;6\n",
    "transposed": "sample\tBB\tAA\ns2\tNA\t2\nother\t0\t0\ns3\t6\t3.5\ns1\t4\t1\nlast\t0\t0\n",
    "infinite": "gene\ts1\ts2\ts3\nAA\t1\t2\t3.5\nBB\t4\t-Inf\t6\n",
    "repeated": "gene\ts1\ts2\ts3\nAA\t9\t9\t9\nAA\t1\t2\t3.5\nBB\t4\tNA\t6\nBB\tNA\tNA\tNA\n",
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_layout_gives_the_same_levels(write, layout):
    found = read_expression(write(LAYOUTS[layout]), GENES, SAMPLES)
    np.testing.assert_array_equal(found.levels, LEVELS)


def test_barcodes_match_and_normal_tissue_is_left_out(write):
    path = write("gene\tTCGA.AA.0001.11A\tTCGA.AA.0001.01A\tTCGA.AA.0002.11A\nAA\t1\t2\t3\n")
    found = read_expression(path, ["AA"], ["TCGA-AA-0001", "TCGA-AA-0002"])
    assert found.levels.tolist() == [[2]]
    assert found.counts["normal_samples"] == 2


def test_a_repeated_sample_is_left_out_and_counted(write):
    found = read_expression(write("gene\ts1\ts2\ts1\nAA\t1\t2\t3\n"), ["AA"], SAMPLES)
    assert (found.levels.tolist(), found.counts["repeated_samples"]) == ([[2]], 1)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("gene\tx\nAA\t1\n", "it has 'x', the cohort has 's1'"),
        ("gene\ts1\nQQ\t1\n", "it has 'QQ', the cohort has 'AA'"),
        ("gene\ts1\n100_at\t1\n", "probe ids"),
        ("gene\tTCGA-AA-0001-11\nAA\t1\n", "normal tissue"),
        ("gene\ts1\ts1\nAA\t1\t2\n", "twice"),
        ("gene\ts1\ts2\nAA\t1\t2\nBB\t1\t2\nQQ\t1", "line 4"),
        (LAYOUTS["GCT 1.2"].replace("2\t3\nName", "5\t3\nName"), "declares 5 rows"),
    ],
)
def test_refusals_name_the_cause(write, text, message):
    with pytest.raises(DataError, match=message):
        read_expression(write(text), GENES, SAMPLES)


@pytest.mark.parametrize(
    "name",
    [
        "gbm/expression.tsv.gz",
        "laml/expression.tsv.gz",
        "formats/firehose_expression.txt.gz",
        "formats/expression_with_normals.tsv.gz",
    ],
)
def test_real_files_agree_with_pandas(shared, name):
    import pandas as pd

    path = shared / "data" / name
    frame = pd.read_csv(path, sep="\t", index_col=0, skiprows=[1] * ("firehose" in name))
    frame = frame.loc[:, frame.columns.str[13] == "0"].iloc[::50]
    found = read_expression(path, list(frame.index), list(frame.columns))
    np.testing.assert_allclose(found.levels, frame.to_numpy())
