"""Lists of samples: plain, a column of a table, or a cBioPortal case list."""

from collections.abc import Iterable

from c3tools.barcodes import is_barcode, standard_spelling
from c3tools.errors import DataError
from c3tools.io.inputs.symbols import plain_text
from c3tools.io.text.files import Readable, held
from c3tools.io.text.key_values import read_key_values, split_values
from c3tools.io.text.long_table import SAMPLE_COLUMNS
from c3tools.io.text.table import MISSING, Row, Table, column_key, open_table, read_rows

_LIST_HEADERS = (
    *SAMPLE_COLUMNS,
    "samples",
    "id",
    "ids",
    "sampleids",
    "name",
    "x",
)  # R names a vector x


def names_samples(cells: list[str]) -> bool:
    return any(column_key(cell) in SAMPLE_COLUMNS for cell in cells)


def read_samples(path: Readable) -> list[str]:
    """Distinct ids, sorted."""
    path = held(path)
    entries = read_key_values(path)
    if "case_list_ids" in entries or "cancer_study_identifier" in entries:
        ids = split_values(entries.get("case_list_ids", ""))
    else:
        ids = _listed(path)
    samples = sorted({name for name in map(plain_text, ids) if name.casefold() not in MISSING})
    if not samples:
        raise DataError("found no samples", path=path, remedy="Give one sample id on each line.")
    return samples


def values_by_sample(
    table: Table, rows: Iterable[Row], sample_at: int, value_at: int
) -> dict[str, str]:
    """One column by another. A missing value is empty; two values for a sample are an error."""
    values: dict[str, str] = {}
    width = len(table.header.cells)
    for line, given in rows:
        cells = table.fit(line, given + [""] * (width - len(given)), width)
        sample = standard_spelling(plain_text(cells[sample_at]))
        value = "" if cells[value_at].casefold() in MISSING else cells[value_at]
        if sample and values.setdefault(sample, value) != value:
            raise DataError(
                f"{sample!r} is listed with both {values[sample]!r} and {value!r}",
                path=table.path,
                line=line,
                remedy="List each sample once.",
            )
    return values


def _listed(path: Readable) -> list[str]:
    table = open_table(path, is_header=names_samples, delimiters="\t;,").with_row_names()
    column = table.column(*_LIST_HEADERS)
    if column is not None:
        return ["".join(row.cells[column : column + 1]) for row in table.rows(ragged=True)]
    rows = [row.cells for row in read_rows(path, delimiters="\t;,") if row.cells]
    if len(rows) == 1:
        return rows[0]
    ids = [cells[0] for cells in rows]
    # An unknown header or a title would become a sample with no alterations.
    while len(ids) > 1 and _is_unlike(ids[0], ids[1:][-20:]):
        del ids[0]
    return ids


def _is_unlike(first: str, others: list[str]) -> bool:
    is_prose = " " in first and not any(" " in name for name in others[1:] or others)
    return is_prose or (
        all(map(is_barcode, others)) and not any(character.isdigit() for character in first)
    )
