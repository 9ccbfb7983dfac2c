"""Lists of genes (plain, a table's symbol column, GMT) and named sets of them."""

import logging
import re

from c3tools.barcodes import is_barcode
from c3tools.errors import DataError
from c3tools.io.inputs.symbols import clean_genes
from c3tools.io.text.files import Readable, held
from c3tools.io.text.numeric import SYMBOL_COLUMNS
from c3tools.io.text.table import MISSING, Row, column_key, open_table, read_rows

log = logging.getLogger(__name__)

_SYMBOL = re.compile(r"[A-Z][A-Za-z0-9.@-]{0,14}(_\d+)?")
_EVENT = re.compile(r".*\([AD]\)")


def read_gene_list(path: Readable) -> tuple[str, ...]:
    """The distinct genes, sorted. Of a GMT file, those of all its sets."""
    path = held(path)
    table = open_table(path, is_header=_names_symbols, ragged=True).with_row_names(numbered=True)
    column = table.column(*SYMBOL_COLUMNS)
    if table.column("Tumor_Sample_Barcode") is not None:
        log.warning("%s: this is a table of mutations; every gene in it counts as listed", path)
    if column is not None and _names_symbols(table.header.cells):
        if len(table.header.cells) == 1:
            raw = [cells[0] for _, cells in read_rows(path, delimiters="\t")][1:]
            raw = [name for name in raw if not _names_symbols([name])]
        else:
            raw = [cells[column] for _, cells in table.rows(ragged=True) if column < len(cells)]
    else:
        raw = _unheaded_names(path)
    genes = sorted({name for name in clean_genes(raw, path).names if name})
    if not genes or 2 * sum(map(is_barcode, genes)) > len(genes):
        raise DataError("found no gene names", path=path, remedy="Give one gene symbol a line")
    return tuple(genes)


def read_gmt(path: Readable) -> dict[str, tuple[str, ...]]:
    """Each set's sorted genes, by its name."""
    sets: dict[str, list[str]] = {}
    rows = list(read_rows(path, delimiters="\t;,"))
    for line, cells in rows:
        if cells[0] in sets:
            problem = f"the set {cells[0]!r} appears twice"
            raise DataError(
                problem,
                path=path,
                line=line,
                remedy="Check that this is GMT, with one line for each set",
            )
        if len(cells) > 2:
            sets[cells[0]] = [cell for cell in cells[2:] if cell]
    if not sets:
        raise DataError(
            "found no gene sets",
            path=path,
            remedy="Give GMT: a name, a description and the genes on each line, separated by tabs",
        )
    if len(sets) < len(rows):
        log.warning("%s: %d rows without genes left out", path, len(rows) - len(sets))
    for line, cells in rows:
        about = "".join(cells[1:2])
        is_gene = _is_symbol(about) and about.isupper() and about.casefold() not in MISSING
        if is_gene and about != cells[0]:
            log.warning(
                "%s, line %d: %r is read as the set's description. If it is a gene, put a "
                "description before it.",
                *(path, line, about),
            )
            break
    raw = sorted({gene for genes in sets.values() for gene in genes})
    cleaned = dict(zip(raw, clean_genes(raw, path, unit="genes").names, strict=True))
    return {
        name: tuple(sorted({symbol for gene in sets[name] if (symbol := cleaned[gene])}))
        for name in sorted(sets)
    }


def _names_symbols(cells: list[str]) -> bool:
    return any(column_key(cell) in SYMBOL_COLUMNS for cell in cells)


def _unheaded_names(path: Readable) -> list[str]:
    lines = list(read_rows(path, delimiters="\t"))
    if any(len(cells) == 1 and _EVENT.fullmatch(cells[0]) for _, cells in lines):
        return [cells[0] for _, cells in lines]  # an event's name holds commas
    rows = list(read_rows(path))
    if _is_gmt(rows):
        log.info("%s: read as GMT, with the genes of all its sets", path)
        return [gene for genes in read_gmt(path).values() for gene in genes]
    if len(rows) == 1:
        return [cell for cell in rows[0].cells if cell]
    wide = [cells for _, cells in rows if len(cells) > 1]
    if len(wide) > 1 and all(cells[0].isdecimal() and _is_symbol(cells[1]) for cells in wide[1:]):
        return [cells[1] for cells in wide if cells[0].isdecimal()]  # after row numbers or ids
    if 2 * len(wide) > len(rows):
        log.warning("%s: no column is headed `gene` or `symbol`, so the first is read", path)
    return [cells[0] for _, cells in rows]


def _is_gmt(rows: list[Row]) -> bool:
    sets = [cells for _, cells in rows if len(cells) > 2]
    members = [cell for cells in sets for cell in cells[2:] if cell]
    if 2 * len(sets) < len(rows) or 5 * sum(map(_is_symbol, members)) < 4 * len(members):
        return False
    # A table of genes with notes starts every row with a symbol, and so does one row of genes.
    named_like_genes = all(_is_symbol(cells[0]) and cells[0].isupper() for cells in sets)
    if len(sets) == 1:
        return not (_is_symbol(sets[0][0]) and _is_symbol(sets[0][1]))
    return not named_like_genes or max(map(len, sets)) > min(map(len, sets)) + 1


def _is_symbol(cell: str) -> bool:
    return _SYMBOL.fullmatch(cell) is not None
