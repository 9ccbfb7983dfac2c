"""Wide tables of numbers, such as genes by samples, streamed in blocks of rows."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from c3tools.errors import DataError
from c3tools.io.text.table import MISSING, Row, Table, column_key

SYMBOL_COLUMNS = (
    "hugosymbol", "genesymbol", "hgncsymbol", "symbol", "hugo", "genename", "gene", "genes",
)  # fmt: skip
_ANNOTATION_COLUMNS = frozenset(SYMBOL_COLUMNS) | {
    "entrezgeneid", "entrezid", "entrez", "locusid", "geneid", "ensemblgeneid", "cytoband",
    "description", "chromosome", "chrom", "chr", "start", "end", "strand", "length",
}  # fmt: skip
_CELLS_PER_BLOCK = 1 << 19
_TRUTH_VALUES = {"true": 1.0, "false": 0.0}
_NOT_A_DIGIT = 127
_DIGIT_VALUES = bytes(
    int(chr(byte & 0x7F)) * (-1 if byte & 0x80 else 1) % 256
    if chr(byte & 0x7F) in "0123456789"
    else _NOT_A_DIGIT
    for byte in range(256)
)
# A comma that cannot be a thousands separator.
_DECIMAL_COMMA = re.compile(r",(?!\d{3}(?![\deE]))|(?<!\d)0,|\d{4},|(?<!\d),")


Numbers = NDArray[np.float64] | NDArray[np.int8]


class Block(NamedTuple):
    names: list[str]  # of the rows, as the file spells them
    lines: list[int]
    values: Numbers  # NaN where missing; infinities are kept


def parse_number(cell: str) -> float | None:
    """A cell's value: NaN if it is missing, None if it is text."""
    try:
        if "_" not in cell:
            return float(cell.replace(",", ".").replace("\u2212", "-"))
    except ValueError:
        pass
    word = cell.strip().casefold()
    return np.nan if word in MISSING else _TRUTH_VALUES.get(word)


class NumericReader:
    """Row names and annotations on the left, then one column of numbers for each header cell.

    `annotation_columns` counts the columns before the numbers, names included, and `skip_rows` the
    rows between header and numbers. Both are detected unless the format declares them.
    """

    def __init__(
        self, table: Table, *, annotation_columns: int | None = None, skip_rows: int | None = None
    ) -> None:
        self._table = table
        self.skipped_rows = _second_header_rows(table.sample) if skip_rows is None else skip_rows
        sample = table.sample[self.skipped_rows :]
        header = replace(table, sample=sample).with_row_names().header.cells
        self._first = annotation_columns or _count_annotations(header, sample)
        self.annotation_columns = header[: self._first]
        self.columns = header[self._first :]
        keys = [column_key(name) for name in self.annotation_columns]
        self._name_at = next((keys.index(key) for key in SYMBOL_COLUMNS if key in keys), 0)
        self._comma_line: int | None = None
        self._has_point = self._has_decimal_comma = False
        if not self.columns or not all(self.columns):
            raise DataError(
                "a column of numbers has no name"
                if self.columns
                else "found no columns of numbers",
                path=table.path,
                line=table.header.line,
                remedy="Give a header row, and below it rows of a name followed by numbers.",
            )

    def blocks(self, *, compact: bool = False) -> Iterator[Block]:
        """Values are floats; with `compact`, a block of single digits is left as int8."""
        lines = islice(self._table.lines, self.skipped_rows, None)
        size = max(1, _CELLS_PER_BLOCK // len(self.columns))
        empty = True
        while batch := list(islice(lines, size)):
            empty = False
            numbers = [number for number, _ in batch]
            labels, texts = zip(*(self._divide(*line) for line in batch), strict=True)
            names = [cells[self._name_at] for cells in labels]
            values = self._parse(list(texts), numbers)
            yield Block(names, numbers, values if compact else values.astype(float))
        if empty:
            raise DataError(
                "there are no rows below the header",
                path=self._table.path,
                line=self._table.header.line,
                remedy="Check that the file is complete.",
            )
        if self._comma_line and (self._has_point or not self._has_decimal_comma):
            raise DataError(
                "cannot tell whether the commas in numbers mark decimals or thousands",
                path=self._table.path,
                line=self._comma_line,
                remedy="Save the numbers with a decimal point and no thousands separator.",
            )

    def _divide(self, number: int, text: str) -> tuple[list[str], str]:
        """A row's annotation cells, and its numbers as tab-separated text."""
        table, first = self._table, self._first
        delimiter, width = table.delimiter, first + len(self.columns)
        if delimiter != " " and text.count(delimiter) == width - 1:
            rest = text.split(delimiter, first)[first]
            if '"' not in rest and (delimiter == "\t" or "\t" not in rest):
                labels = table.split(text[: -len(rest) - 1])
                if len(labels) == first:
                    return labels, rest.replace(delimiter, "\t")
        cells = table.fit(number, table.split(text), width)
        return cells[:first], "\t".join(cell.replace("\t", " ") for cell in cells[first:])

    def _parse(self, texts: list[str], lines: list[int]) -> Numbers:
        shape = len(texts), len(self.columns)
        joined = "\t".join(texts)
        digits = _single_digits(joined, shape[0] * shape[1])
        if digits is not None:
            return digits.reshape(shape)
        self._has_point = self._has_point or ("." in joined and bool(re.search(r"\.\d", joined)))
        if "," in joined:
            first = next(line for line, text in zip(lines, texts, strict=True) if "," in text)
            self._comma_line = self._comma_line or first
            self._has_decimal_comma = self._has_decimal_comma or bool(_DECIMAL_COMMA.search(joined))
        try:
            return np.loadtxt(map(_plain, texts), delimiter="\t", comments=None, ndmin=2)
        except ValueError:
            return np.array([self._parse_row(*row) for row in zip(texts, lines, strict=True)])

    def _parse_row(self, text: str, line: int) -> NDArray[np.float64]:
        cells = text.split("\t")
        known = {cell: parse_number(cell) for cell in dict.fromkeys(cells)}
        for cell, value in known.items():
            if value is None:
                raise DataError(
                    f"{cell[:40]!r} in column {self.columns[cells.index(cell)]!r} is not a number",
                    path=self._table.path,
                    line=line,
                    remedy="Write a number, or NA for a missing value.",
                )
        return np.array([known[cell] for cell in cells], dtype=np.float64)


def _plain(text: str) -> str:
    """The usual missing values and decimal commas as NumPy reads them."""
    padded = f"\t{text}\t".replace("\t\t", "\tnan\t").replace("\t\t", "\tnan\t")
    return padded.replace("\tNA", "\tnan").replace(",", ".")[1:-1]


def _single_digits(text: str, count: int) -> NDArray[np.int8] | None:
    """Values of cells that are each one signed digit, as calls are: faster than loadtxt."""
    if not text.isascii() or len(text) >= 3 * count or text.endswith("-"):
        return None
    # Move each minus sign into the top bit of the next byte, so that every cell is one byte.
    raw = np.frombuffer(text.encode(), np.uint8).copy()
    raw[1:] |= (raw[:-1] == ord("-")).view(np.uint8) * np.uint8(0x80)
    cells = raw.tobytes().translate(_DIGIT_VALUES, b"-")
    if len(cells) != 2 * count - 1:
        return None
    values = np.frombuffer(cells, np.int8)[::2].copy()
    return values if values.max() < _NOT_A_DIGIT else None


def _is_text(cell: str) -> bool:
    return parse_number(cell) is None


def _second_header_rows(sample: list[Row]) -> int:
    """Firehose and MAGE-TAB name the kind of value in a second row, such as `signal`."""
    if len(sample) < 2 or len(sample[0].cells) < 2:
        return 0
    return int(all(map(_is_text, sample[0].cells[1:])) and not _is_text(sample[1].cells[-1]))


def _count_annotations(header: list[str], sample: list[Row]) -> int:
    for position, name in enumerate(header[1:], 1):
        cells = [row.cells[position] for row in sample if position < len(row.cells)]
        filled = [cell for cell in cells if cell.casefold() not in MISSING]
        is_text = bool(filled) and all(map(_is_text, filled))
        if not is_text and column_key(name) not in _ANNOTATION_COLUMNS:
            return position
    return len(header)
