"""Pair files as TSV: `gene_a`, `gene_b`, then a column for each array."""

from array import array
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import ArrayLike, NDArray

from c3tools.data import Floats, PairData
from c3tools.errors import DataError, nothing_shared
from c3tools.io.exchange.names import check_names
from c3tools.io.text.files import Readable
from c3tools.io.text.numeric import parse_number
from c3tools.io.text.table import column_key, open_table
from c3tools.io.text.tsv import format_cell, format_row, write_lines
from c3tools.limits import check_gene_count


@dataclass(frozen=True)
class PairTable:
    genes: list[str]
    arrays: dict[str, Floats]  # NaN where a pair is not listed
    lines: NDArray[np.int32]  # where each pair is listed; 0 if nowhere
    other_genes: set[str]  # left out by `only`


def read_pair_table(
    path: Readable, needed: Collection[str], only: Collection[str] | None = None
) -> PairTable:
    """Columns of numbers become arrays. With `only`, pairs with other genes are left out."""
    table = open_table(path, is_header=lambda cells: "genea" in map(column_key, cells))
    table = table.with_row_names(numbered=True)
    first, second = table.column("gene_a"), table.column("gene_b")
    if first is None or second is None:
        raise DataError(
            "this is neither an NPZ file nor a table with the columns `gene_a` and `gene_b`",
            path=path,
            line=table.header.line,
            remedy="Give a pair file, as the c3-weights tools, c3-combine and c3-lp write",
        )
    header = [name.lower() if name.lower() in needed else name for name in table.header.cells]
    check_names([name for name in header if name], "column", path)
    columns = {
        at: array("d") for at, name in enumerate(header) if name and at not in (first, second)
    }
    position: dict[str, int] = {}
    first_lines: list[int] = []
    others: set[str] = set()
    ends, lines = array("i"), array("i")
    spelling = {gene.upper(): gene for gene in sorted(only or ())}
    spelling |= {gene: gene for gene in only or ()}
    for line, cells in table.rows():
        pair = [cells[first], cells[second]]
        if spelling:
            pair = [spelling.get(gene) or spelling.get(gene.upper(), gene) for gene in pair]
        if only is not None and (outside := [gene for gene in pair if gene not in only]):
            others.update(outside)
            continue
        for gene in pair:
            if gene not in position:
                position[gene] = len(position)
                first_lines.append(line)
                check_gene_count(len(position), path)
            ends.append(position[gene])
        lines.append(line)
        for at in list(columns):
            if (value := parse_number(cells[at])) is not None:
                columns[at].append(value)
            elif header[at] in needed:
                problem = f"{cells[at][:40]!r} in column `{header[at]}` is not a number"
                raise DataError(problem, path=path, line=line, remedy="Write a number or NA")
            else:
                del columns[at]
    if only and others and not position:
        raise nothing_shared("gene pair", min(others), min(only), path)
    genes = list(position)
    check_names(genes, "gene", path, first_lines)
    low, high = np.sort(np.array(ends).reshape(-1, 2), axis=1).T

    def square(values: ArrayLike, fill: np.generic) -> NDArray[np.generic]:
        full = np.full((len(genes), len(genes)), fill)
        full[low, high] = values
        full[high, low] = full[low, high]
        return full

    arrays = {}
    for at, column in columns.items():
        full = arrays[header[at]] = np.asarray(square(column, np.float64("nan")), np.float64)
        differs = ~np.isclose(full[low, high], column, rtol=1e-9, atol=1e-12, equal_nan=True)
        for row in np.flatnonzero(differs)[:1]:
            raise DataError(
                f"the pair {genes[low[row]]!r}, {genes[high[row]]!r} is listed again with another "
                f"`{header[at]}`, so the values are not symmetric",
                path=path,
                line=lines[row],
                remedy="List each pair once",
            )
    return PairTable(genes, arrays, np.asarray(square(lines, np.int32(0)), np.int32), others)


def write_pair_table(path: Path, data: PairData) -> None:
    write_lines(path, _lines(data))


def _lines(data: PairData) -> Iterator[str]:
    yield format_row(["gene_a", "gene_b", *data.arrays])
    names = [format_cell(gene) for gene in data.genes]
    skip = int(len(names) > 1)  # a lone gene is written paired with itself
    for row, name in enumerate(names):
        columns = [
            [
                repr(value) if value == value else "NA"
                for value in values[row, row + skip :].tolist()
            ]
            for values in data.arrays.values()
        ]
        for cells in zip(names[row + skip :], *columns, strict=True):
            yield name + "\t" + "\t".join(cells) + "\n"
