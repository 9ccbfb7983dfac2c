"""Mutations without a header: gene and sample pairs, and CoMEt's and Dendrix's lists by sample."""

import logging
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from c3tools.barcodes import is_barcode
from c3tools.errors import DataError
from c3tools.io.inputs.call_tables import are_numbered_unlike, looks_like_samples
from c3tools.io.inputs.variant_classes import is_known
from c3tools.io.text.files import Readable
from c3tools.io.text.long_table import (
    GENE_COLUMNS,
    SAMPLE_COLUMNS,
    Column,
    LongTable,
    names_gene_and_sample,
)
from c3tools.io.text.numeric import parse_number
from c3tools.io.text.table import Row, column_key, read_rows

log = logging.getLogger(__name__)

_FORMATS = (
    "Give a MAF with Hugo_Symbol and Tumor_Sample_Barcode, a table with the columns gene and "
    "sample, a 0/1 matrix, or a CoMEt .m2 file."
)
_MAF_COLUMNS = {"chromosome", "chrom", "startposition", "variantclassification", "referenceallele"}


@dataclass(frozen=True)
class MutationList:
    rows: LongTable  # gene, sample and perhaps variant class
    samples_without_rows: list[str]


def read_list(path: Readable, known_samples: Sequence[str]) -> MutationList:
    rows = [row for row in read_rows(path) if row.cells]
    while len(rows) > 1 and len(rows[0].cells) == 1 and " " in rows[0].cells[0]:
        del rows[0]  # a title
    widths = Counter(len(row.cells) for row in rows)
    if max(widths, default=0) < 2:
        raise DataError("found only one column", path=path, remedy=_FORMATS)
    if set(widths) == {2}:
        return _pairs(rows, known_samples, path)
    if len(rows[0].cells) == 2 and names_gene_and_sample(rows[0].cells):
        return _by_sample(rows[1:], widths, known_samples, path)
    _refuse_header(rows[0], path)
    if set(widths) == {3}:
        thirds = {row.cells[2] for row in rows}
        if 2 * sum(map(is_known, thirds)) > len(thirds):
            return _pairs(rows, known_samples, path)
    return _by_sample(rows, widths, known_samples, path)


def _refuse_header(first: Row, path: Readable) -> None:
    keys = set(map(column_key, first.cells))
    if keys & {*GENE_COLUMNS, *SAMPLE_COLUMNS, *_MAF_COLUMNS}:
        lacking = "samples" if keys.intersection(GENE_COLUMNS) else "genes"
        raise DataError(
            f"the header has no column of {lacking}", path=path, line=first.line, remedy=_FORMATS
        )


def _pairs(rows: list[Row], known_samples: Sequence[str], path: Readable) -> MutationList:
    keys = [column_key(cell) for cell in rows[0].cells[:2]]
    if keys[0] in SAMPLE_COLUMNS or keys[1] in GENE_COLUMNS:
        sample_at, rows = 0, rows[1:]
    elif keys[1] in SAMPLE_COLUMNS or keys[0] in GENE_COLUMNS:
        sample_at, rows = 1, rows[1:]
    else:
        sides = [[row.cells[at] for row in rows] for at in (0, 1)]
        left, right = (looks_like_samples(side, known_samples) for side in sides)
        sample_at = int(not are_numbered_unlike(*sides) if left == right else right > left)
        if left == right:
            log.warning(
                "%s has no header, so %r is read as a gene and %r as a sample. If that is wrong, "
                "add a header with the words gene and sample.",
                *(path, rows[0].cells[1 - sample_at], rows[0].cells[sample_at]),
            )
        barcodes = [is_barcode(row.cells[sample_at]) for row in rows]
        if len(rows) > 2 and not barcodes[0] and all(barcodes[1:]):
            raise DataError(
                f"cannot tell whether {rows[0].cells[sample_at]!r} is a sample or a column's name",
                path=path,
                line=rows[0].line,
                remedy="Start the file with a header that has the words gene and sample.",
            )
    if not rows or all(is_known(row.cells[sample_at]) for row in rows):
        raise DataError("found no samples", path=path, remedy=_FORMATS)
    order = (1 - sample_at, sample_at, 2)[: len(rows[0].cells)]
    return MutationList(_coded([Row(n, [cells[at] for at in order]) for n, cells in rows]), [])


def _by_sample(
    rows: list[Row], widths: Counter[int], known_samples: Sequence[str], path: Readable
) -> MutationList:
    seen: set[str] = set()
    events = [Row(line, [event, cells[0]]) for line, cells in rows for event in cells[1:]]
    names = sorted({row.cells[0] for row in events})
    not_events = sum(parse_number(name) is not None or is_known(name) for name in names)
    is_table = looks_like_samples(names, known_samples) > 0 or 4 * not_events > len(names)
    if max(widths) == 2:  # or pairs of gene and sample, with one cut short
        firsts = [cells[0] for _, cells in rows]
        is_table |= not (
            looks_like_samples(firsts, known_samples) or are_numbered_unlike(firsts, names)
        )
    for line, cells in rows:
        if is_table or cells[0] in seen:
            usual = widths.most_common(1)[0][0]
            odd = next((row for row in rows if len(row.cells) != usual), None)
            if usual == 2 and odd:
                problem, line = f"this row has {len(odd.cells)} cells, not a pair", odd.line
            elif is_table:
                problem = "there is no header that says which columns hold genes and samples"
            else:
                problem = f"there is no header, and {cells[0]!r} starts more than one row"
            raise DataError(problem, path=path, line=line, remedy=_FORMATS)
        seen.add(cells[0])
    log.info("%s: read as a sample on each line, followed by its altered genes", path)
    if not events:
        raise DataError("found no altered genes", path=path, remedy=_FORMATS)
    return MutationList(_coded(events), [cells[0] for _, cells in rows if len(cells) == 1])


def _coded(rows: list[Row]) -> LongTable:
    columns = []
    for cells in zip(*(row.cells for row in rows), strict=True):
        code = {value: at for at, value in enumerate(dict.fromkeys(cells))}
        columns.append(Column(list(code), np.array([code[cell] for cell in cells], np.intc)))
    return LongTable(columns, np.array([row.line for row in rows], np.intc), 0)
