"""Expression levels of a cohort's genes and samples, from a matrix, Firehose or GCT file."""

import logging
from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, islice

import numpy as np

from c3tools.barcodes import is_normal, match_samples
from c3tools.data import Floats, find_genes
from c3tools.errors import DataError, nothing_shared
from c3tools.io.inputs.symbols import GeneNames, clean_genes, clean_name
from c3tools.io.text.files import Readable
from c3tools.io.text.lines import Line, read_lines
from c3tools.io.text.numeric import NumericReader
from c3tools.io.text.table import Table, open_table

log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Expression:
    levels: Floats  # the wanted genes by the samples that matched; NaN where missing
    counts: dict[str, int]


@dataclass(frozen=True)
class _Layout:
    """What a GCT file declares; nothing for other files."""

    rows: int | None = None
    columns: int | None = None
    annotation_columns: int | None = None
    skip_rows: int | None = None


@dataclass(frozen=True)
class _Rows:
    """Every row's names, and the text of the rows that may be wanted: parsing all is slow."""

    skipped: list[Line]  # between the header and the values
    labels: list[list[str]]
    kept: dict[int, Line]  # by position among the rows

    @classmethod
    def scan(cls, table: Table, reader: NumericReader, genes: Sequence[str] | None) -> "_Rows":
        """Without `genes`, any row may be wanted."""
        rows = cls(list(islice(table.lines, reader.skipped_rows)), [], {})
        width, wanted = len(reader.annotation_columns), {gene.upper() for gene in genes or ()}
        line = None
        for at, line in enumerate(table.lines):
            text = line[1]
            if '"' not in text and table.delimiter != " ":
                text = table.delimiter.join(text.split(table.delimiter, width)[:width])
            cells = (table.split(text) + [""] * width)[:width]
            rows.labels.append(cells)
            if not wanted or any((clean_name(cell)[0] or "").upper() in wanted for cell in cells):
                rows.kept[at] = line
        if line is None:
            raise DataError("there are no rows of values", path=table.path, remedy="Check the file")
        rows.kept[len(rows.labels) - 1] = line
        return rows

    def lines(self, positions: list[int]) -> Iterator[Line]:
        """Those rows, each let go once given, and the last one, where a file cut short shows."""
        yield from self.skipped
        yield from map(self.kept.pop, sorted({*positions, len(self.labels) - 1}))


def read_expression(path: Readable, genes: Sequence[str], samples: Sequence[str]) -> Expression:
    """The levels of the cohort's `genes` in those of its `samples` that the file has."""
    table, layout = _open(path)
    reader = NumericReader(
        table, annotation_columns=layout.annotation_columns, skip_rows=layout.skip_rows
    )
    in_columns = match_samples(samples, reader.columns).matched
    rows = _Rows.scan(table, reader, genes if in_columns else None)
    labels = rows.labels
    transposed = not in_columns and match_samples(samples, [cells[0] for cells in labels]).matched
    if transposed:
        log.info("%s: samples are in rows, so the table is transposed", path)
        offered, names = [cells[0] for cells in labels], clean_genes(reader.columns, path)
    else:
        offered, names = reader.columns, clean_genes(_best_name_column(labels, genes), path)
    _check_declared_size(layout, len(labels), len(reader.columns), path)
    places = _places_of_genes(genes, names, path)
    columns, counts = _match_columns(samples, offered, path)

    wanted = sorted({at for group in places for at in group})
    parsed = sorted(columns) if transposed else wanted
    table.lines = rows.lines(parsed)
    values = np.concatenate([block.values for block in reader.blocks()])
    if transposed:
        values = values[np.searchsorted(parsed, columns)][:, wanted].T
    else:
        values = values[: len(wanted)].take(columns, axis=1)
    counts["infinite_values"] = int(np.isinf(values).sum())
    values[np.isinf(values)] = np.nan

    if all(np.isin(row[~np.isnan(row)], range(-2, 3)).all() for row in values):
        log.warning("%s: all values are whole and from -2 to 2, like calls, not expression", path)

    levels = np.full((len(genes), len(columns)), np.nan)
    for gene, group in enumerate(places):
        candidates = [values[bisect_left(wanted, at)] for at in group]
        if candidates:
            levels[gene] = candidates[0] if len(group) == 1 else max(candidates, key=_information)
    counts["repeated_genes"] = sum(len(group) > 1 for group in places)
    if counts["repeated_genes"]:
        log.info("%s: %d genes repeat; kept the most variable row", path, counts["repeated_genes"])
    if counts["infinite_values"]:
        log.warning("%s: %d infinite values read as missing", path, counts["infinite_values"])
    return Expression(levels, counts | names.counts)


def _open(path: Readable) -> tuple[Table, _Layout]:
    lines = read_lines(path)
    first = list(islice(lines, 8))
    lines = chain(first, lines)
    start = [text.strip('\t,;" ') for _, text in first]
    start = [text for text in start if text]
    version = next((text for text in start if text in ("#1.2", "#1.3", "#1,2", "#1,3")), None)
    if version is None:
        return open_table(path, lines=lines), _Layout()
    following = "".join(start[start.index(version) + 1 :][:1])
    sizes = following.translate(str.maketrans(',;"', "   ")).split()
    if len(sizes) != (2 if version[-1] == "2" else 4) or not all(map(str.isdecimal, sizes)):
        raise DataError(
            "this GCT file does not give its numbers of rows and columns",
            path=path,
            line=2,
            remedy="Put them on the line below the version",
        )
    rows, columns, row_notes, column_notes = [*map(int, sizes), 1, 0][:4]
    table = open_table(
        path,
        lines=lines,
        is_header=lambda cells: len(cells) > 1 and not cells[0].isdecimal() and cells[0] != "1.2",
    )
    return table, _Layout(rows, columns, 1 + row_notes, column_notes)


def _best_name_column(labels: list[list[str]], genes: Sequence[str]) -> list[str]:
    """Symbols may stand beside probe or Ensembl ids, as in a GCT file's Description."""
    columns = [list(column) for column in zip(*labels, strict=True)]

    def matches(column: list[str]) -> int:
        parts = [part for name in column for part in name.split("|")]
        return int((find_genes(genes, parts) >= 0).sum())

    return max(columns, key=matches)


def _check_declared_size(layout: _Layout, rows: int, columns: int, path: Readable) -> None:
    if layout.rows is not None and (layout.rows, layout.columns) != (rows, columns):
        raise DataError(
            f"it declares {layout.rows} rows and {layout.columns} samples, "
            f"but holds {rows} and {columns}",
            path=path,
            line=2,
            remedy="Check for a file cut short, or correct the numbers",
        )


def _places_of_genes(genes: Sequence[str], names: GeneNames, path: Readable) -> list[list[int]]:
    places: dict[str, list[int]] = defaultdict(list)
    for at, name in enumerate(names.names):
        if name:
            places[name].append(at)
    offered = list(places)
    found = find_genes(genes, offered)
    if (found < 0).all():
        raise nothing_shared("gene", offered[0] if offered else "", genes[0], path)
    return [places[offered[at]] if at >= 0 else [] for at in found.tolist()]


def _match_columns(
    samples: Sequence[str], offered: list[str], path: Readable
) -> tuple[list[int], dict[str, int]]:
    repeated = sorted(name for name, count in Counter(offered).items() if count > 1)
    if repeated:
        log.warning(
            "%s: %d samples left out, as each heads several columns (such as %r)",
            *(path, len(repeated), repeated[0]),
        )
    match = match_samples(samples, offered)
    columns = [at for at in match.index if at is not None and offered[at] not in repeated]
    columns = [at for at in columns if not is_normal(offered[at])]
    normals = sum(map(is_normal, offered))
    if normals == len(offered):
        raise DataError(
            f"all its samples are normal tissue (such as {offered[0]!r})",
            path=path,
            remedy="Give the tumours' expression",
        )
    if not columns and match.matched:
        raise DataError("every matching sample appears twice", path=path, remedy="Keep one of each")
    if not columns:
        raise nothing_shared("sample", offered[0], samples[0], path)
    others = len(offered) - normals - len(columns)
    log.info(
        "%s: %d of the cohort's %d samples matched; %d normal and %d other samples left out",
        *(path, len(columns), len(samples), normals, others),
    )
    if match.ambiguous:
        log.warning(
            "%s: %d samples fit several columns (such as %r); took the first tumour or aliquot",
            *(path, len(match.ambiguous), match.ambiguous[0]),
        )
    return columns, {
        "samples_matched": len(columns),
        "normal_samples": normals,
        "other_samples": others,
        "repeated_samples": len(repeated),
        "ambiguous_samples": len(match.ambiguous),
    }


def _information(row: Floats) -> tuple[float, list[float]]:
    """Ranks a gene's rows by their spread; the values break ties, so row order plays no part."""
    measured = row[~np.isnan(row)]
    spread = float(np.hypot.reduce(measured - measured.mean())) if measured.size else -1.0
    return spread, np.nan_to_num(row).tolist()
