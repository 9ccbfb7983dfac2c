"""Another tool's test of each gene for selection: MutSig's sig_genes table, or dNdScv's sel_cv."""

import logging
import math
import re

from c3tools.errors import DataError
from c3tools.io.inputs.symbols import clean_genes
from c3tools.io.text.files import Readable
from c3tools.io.text.numeric import SYMBOL_COLUMNS, parse_number
from c3tools.io.text.table import column_key, open_table

log = logging.getLogger(__name__)

_GENE_COLUMNS = ("gene", "genename", *SYMBOL_COLUMNS)
# dNdScv gives the global values only where it could model insertions and deletions.
_Q_COLUMNS = ("qglobalcv", "qallsubscv", "q", "qvalue", "qval", "fdr")
_ISOFORM = re.compile(r"\.p\d+[A-Za-z]\w*$")  # dNdScv tests CDKN2A.p14arf and .p16INK4a apart


def read_ranking(path: Readable) -> dict[str, tuple[float, float]]:
    """Each gene's p-value and q-value. Without a column of p-values, the q-value is both."""
    table = open_table(path, is_header=_names_gene_and_q).with_row_names()
    gene, q_column = table.column(*_GENE_COLUMNS), table.column(*_Q_COLUMNS)
    if gene is None or q_column is None:
        raise DataError(
            "found no column of genes beside one of q-values",
            path=path,
            remedy="Give MutSig's or dNdScv's table, or one with the columns `gene` and `q`. "
            "A plain list of genes goes to --genes",
        )
    titles = table.header.cells
    p_column = table.column("p" + titles[q_column][1:])
    columns = (q_column if p_column is None else p_column, q_column)
    names, values = [], []
    for line, cells in table.rows():
        # MutSig writes the least value it can compute as <1e-15.
        p_value, q_value = (parse_number(cells[at].lstrip("< ")) for at in columns)
        if p_value is None or q_value is None or any(x < 0 or x > 1 for x in (p_value, q_value)):
            shown = " and ".join(dict.fromkeys(repr(cells[at][:40]) for at in columns))
            problem = f"a p-value or q-value lies between 0 and 1, but here are {shown}"
            raise DataError(problem, path=path, line=line, remedy="Check this row")
        if not math.isnan(q_value):
            names.append(_ISOFORM.sub("", cells[gene]))
            values.append((q_value if math.isnan(p_value) else p_value, q_value))
    ranking: dict[str, tuple[float, float]] = {}
    for name, value in zip(clean_genes(names, path).names, values, strict=True):
        if name:
            ranking[name] = min(value, ranking.get(name, value))
    if not ranking:
        raise DataError("no gene has a q-value", path=path, remedy="Check that it is complete")
    log.info("%s: %d genes, ranked by the column %r", path, len(ranking), titles[q_column])
    return ranking


def _names_gene_and_q(cells: list[str]) -> bool:
    keys = set(map(column_key, cells))
    return not keys.isdisjoint(_GENE_COLUMNS) and not keys.isdisjoint(_Q_COLUMNS)
