import io

import openpyxl
import pytest

from c3tools.errors import DataError
from c3tools.io.inputs.gene_lists import read_gene_list, read_gmt

LAYOUTS = {
    "plain": "BB\nAA\n\nCC\nAA\n",
    "one line": "AA, BB, CC\n",
    "header": "Gene\nAA\nBB\nCC\n",
    "census": 'Gene Symbol,Name,Tier\nAA,"a, the first",1\nBB,b,2\nCC,c,1\n',
    "IntOGen": "SYMBOL\tCOHORT\tCGC_GENE\nAA\tX\tTrue\nAA\tY\tTrue\nBB\tX\tFalse\nCC\tX\tTrue\n",
    "second column": "rank\tHugo Symbol\n1\tAA\n2\tBB\n3\tCC\n",
    "numbered by R": '"","x"\n"1","AA"\n"2","BB"\n"3","CC"\n',
    "named, numbered by R": '"gene"\n"1"\t"AA"\n"2"\t"BB"\n"3"\t"CC"\n',
    "with notes": "AA\t0.1\tTSG\nBB\t0.2\tONC\nCC\t0.3\tTSG\n",
    "GMT": "first_set\tna\tAA\tBB\nSecond\thttp://example.org\tCC\n",
    "GMT of one set": "DRIVERS\tna\tAA\tBB\tCC\n",
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_layout_gives_the_same_genes(write, layout):
    assert read_gene_list(write(LAYOUTS[layout])) == ("AA", "BB", "CC")


def test_workbook_with_a_title(write):
    book, content = openpyxl.Workbook(), io.BytesIO()
    for row in (["Table S1"], [], ["Gene", "Role"], ["BB", "x"], ["AA", "y"]):
        book.active.append(row)
    book.save(content)
    assert read_gene_list(write(content.getvalue())) == ("AA", "BB")


def test_events_keep_their_commas(write):
    assert read_gene_list(write("AA,BB(D)\nCC,DD(A)\n")) == ("AA,BB(D)", "CC,DD(A)")


def test_gmt(write):
    path = write("set, one\t\tBB\tAA\t\ntwo\tnote\tCC\nempty\tnote\n")
    assert read_gmt(path) == {"set, one": ("AA", "BB"), "two": ("CC",)}
    with pytest.raises(DataError, match="no gene sets"):
        read_gmt(write("AA\nBB\n"))
    with pytest.raises(DataError, match=r"line 2.*twice"):
        read_gmt(write("a\t\tAA\na\t\tBB\n"))


def test_real_lists(shared):
    import pandas as pd

    intogen = shared / "data/drivers/intogen.tsv.gz"
    assert set(read_gene_list(intogen)) == set(pd.read_csv(intogen, sep="\t").SYMBOL)
    gmt = shared / "data/drivers/pathways.gmt"
    sets = read_gmt(gmt)
    assert len(sets) == 10
    assert set(read_gene_list(gmt)) == set().union(*sets.values())
