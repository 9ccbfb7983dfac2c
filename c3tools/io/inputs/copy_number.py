"""Gene-level copy number: GISTIC tables, and cBioPortal's wide and long forms."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from c3tools.calls import (
    AMPLIFICATION,
    COPY_NUMBER,
    DELETION,
    TESTED,
    Calls,
    Flags,
    merge_columns,
    merge_rows,
    one_spelling,
)
from c3tools.errors import DataError
from c3tools.io.inputs.call_tables import count_names, read_wide, sample_ids
from c3tools.io.inputs.symbols import clean_genes
from c3tools.io.text.files import Readable
from c3tools.io.text.long_table import (
    SAMPLE_COLUMNS,
    Progress,
    gene_column,
    names_gene_and_sample,
    read_columns,
)
from c3tools.io.text.numeric import Block, Numbers, parse_number
from c3tools.io.text.table import Table, column_key, open_table
from c3tools.ledger import Ledger

_VALUE_COLUMNS = ("value", "alteration", "cna", "cnv", "cn", "copynumber", "call", "gistic")
_SEGMENT_COLUMNS = ("segmean", "segmentmean", "nummark", "numprobes", "locstart")
_WORDS = {
    "amp": 2, "amplification": 2, "gain": 1, "diploid": 0, "neutral": 0, "hetloss": -1, "loss": -1,
    "shallowdeletion": -1, "del": -2, "deletion": -2, "homdel": -2, "deepdel": -2,
    "deepdeletion": -2,
}  # fmt: skip
_PARTIAL_DELETION = -1.5  # among calls, cBioPortal reads this as a deep deletion
# Bits that do not leave this module.
_PARTIAL = 16
_NAMED = 32


@dataclass(frozen=True)
class Thresholds:
    low: float
    high: float
    chosen: bool  # by the user, so that they can be trusted on any scale


class _Encoder:
    """Turns values into flags, and watches that they are on the scale of the thresholds."""

    def __init__(self, thresholds: Thresholds, path: Readable) -> None:
        self._thresholds, self._path = thresholds, path
        self.discrete = True
        self._twos = self._values = self._negatives = 0

    def encode(self, values: Numbers, line_of: Callable[[int], int]) -> Flags:
        low, high = self._thresholds.low, self._thresholds.high
        tested = ~np.isnan(values)
        flags: Flags = tested * np.uint8(TESTED)
        flags |= (values >= high) * np.uint8(AMPLIFICATION) | (values <= low) * np.uint8(DELETION)
        odd = np.abs(values) > 2
        if values.dtype.kind == "f":
            partial = values == _PARTIAL_DELETION
            flags |= partial * np.uint8(_PARTIAL)
            odd |= tested & ~partial & (values != np.round(values))
        if odd.any():
            where = tuple(np.argwhere(odd)[0])
            self._other_scale(
                f"{values[where]:g} is not a call from -2 to 2", line_of(int(where[0]))
            )
        self._values += int(np.count_nonzero(tested))
        self._twos += int(np.count_nonzero(values == 2))
        self._negatives += int(np.count_nonzero(values < 0))
        return flags

    def finish(self, flags: Flags, *, complete: bool) -> None:
        """`complete` says that the file lists unaltered cells too."""
        if complete and not self._negatives and self._twos > max(20, 0.6 * self._values):
            self._other_scale(
                "most values are 2 and none is negative, so these are numbers of copies", None
            )
        if self.discrete and self._thresholds.low >= -2:
            for row in np.flatnonzero(flags.max(axis=1, initial=0) >= _PARTIAL):
                flags[row, flags[row] & _PARTIAL > 0] |= DELETION
        flags &= COPY_NUMBER | TESTED

    def _other_scale(self, problem: str, line: int | None) -> None:
        self.discrete = False
        if not self._thresholds.chosen:
            raise DataError(
                problem,
                path=self._path,
                line=line,
                remedy="Give thresholded calls (GISTIC's all_thresholded.by_genes.txt), or set "
                "both --cnv-low and --cnv-high on this file's scale (-1 and 1 for log2 ratios).",
            )


def read_copy_number(
    path: Readable,
    thresholds: Thresholds,
    known_samples: Sequence[str],
    ledger: Ledger,
    progress: Progress | None = None,
) -> Calls:
    table = open_table(path, is_header=names_gene_and_sample)
    if table.column(*_SEGMENT_COLUMNS) is not None and gene_column(table) is None:
        raise DataError(
            "these are segments, not genes",
            path=path,
            remedy="Give gene-level calls, such as GISTIC's all_thresholded.by_genes.txt.",
        )
    encoder = _Encoder(thresholds, path)

    def encode(block: Block, _columns: list[str]) -> Flags:
        return encoder.encode(block.values, block.lines.__getitem__)

    if names_gene_and_sample(table.header.cells):
        calls = _read_long(table.with_row_names(numbered=True), encoder, ledger, progress)
    else:
        calls = read_wide(table, encode, known_samples, "copy_number", ledger, progress)
    encoder.finish(calls.flags, complete=not calls.only_altered)
    ledger.note(
        "copy_number.continuous_files",
        [] if encoder.discrete else [path.name],
        f"Files of values other than calls from -2 to 2, cut at {thresholds.low:g} and "
        f"{thresholds.high:g}; check that --cnv-low and --cnv-high suit their scale",
        warn=True,
    )
    ledger.note("copy_number.genes", len(calls.genes), "Genes with copy number")
    ledger.note("copy_number.samples", len(calls.samples), "Samples with copy number")
    return calls


def _read_long(table: Table, encoder: _Encoder, ledger: Ledger, progress: Progress | None) -> Calls:
    """A pair of gene and sample that has no row is unaltered."""
    found = (gene_column(table), table.column(*SAMPLE_COLUMNS), table.column(*_VALUE_COLUMNS))
    needed = [at for at in found if at is not None]
    if len(needed) < len(found):
        raise DataError(
            "the header names genes and samples but no column of copy number",
            path=table.path,
            line=table.header.line,
            remedy="Name that column Value.",
        )
    rows = read_columns(table, needed, progress=progress)
    if not len(rows.lines):
        raise DataError("there are no rows", path=table.path, remedy="Check that it is complete.")
    genes, samples, cells = rows.columns

    def line_of(code: int) -> int:
        return int(rows.lines[np.argmax(cells.codes == code)])

    numbers = [_WORDS.get(column_key(cell), parse_number(cell)) for cell in cells.values]
    if None in numbers:
        raise DataError(
            f"{cells.values[numbers.index(None)][:40]!r} is not a copy-number call",
            path=table.path,
            line=line_of(numbers.index(None)),
            remedy="Write a number from -2 to 2, or NA.",
        )
    by_row = encoder.encode(np.array(numbers, np.float64), line_of)[cells.codes]
    flags = np.zeros((len(genes.values), len(samples.values)), np.uint8)
    np.bitwise_or.at(flags, (genes.codes, samples.codes), by_row | _NAMED)
    names = clean_genes(genes.values, table.path, rows=genes.counts())
    spelt = one_spelling(count_names(names, "copy_number", ledger).names)
    gene_names, flags = merge_rows(flags, spelt)
    sample_names, flags = merge_columns(flags, sample_ids(samples, rows, table.path))
    named = int(np.count_nonzero(flags))
    flags[flags == 0] = TESTED
    ledger.note(
        "copy_number.repeated_rows",
        sum(count for count, name in zip(genes.counts(), spelt, strict=True) if name) - named,
        "Rows that repeat a gene and sample, taken as altered where any of them says so",
    )
    return Calls(
        gene_names, sample_names, flags, str(table.path), names.kind, only_altered=0 not in numbers
    )
