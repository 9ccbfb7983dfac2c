"""Evaluation tables: a row for each cluster."""

import math
from collections.abc import Callable, Iterable
from dataclasses import fields
from pathlib import Path
from typing import Any

from c3tools.errors import DataError
from c3tools.evaluate.row import ClusterRow
from c3tools.io.text.files import Readable
from c3tools.io.text.numeric import parse_number
from c3tools.io.text.table import Table, column_key, open_table
from c3tools.io.text.tsv import format_cell, write_tsv

_REQUIRED = ("cluster", "size", "genes")


def write_evaluation(path: Path, rows: Iterable[ClusterRow]) -> None:
    header = [field.name for field in fields(ClusterRow)]
    write_tsv(path, header, (cells_of(row).values() for row in rows))


def cells_of(row: ClusterRow) -> dict[str, Any]:
    """By column, with lists joined by semicolons."""
    return {name: _joined(value) for name, value in vars(row).items()}


def is_evaluation(path: Readable) -> bool:
    """Whether a file of clusters is an evaluation table."""
    return _has_required_columns(_open(path))


def read_evaluation(path: Readable) -> list[ClusterRow]:
    """In the file's order. Columns that are absent are not available; unknown ones are skipped."""
    table = _open(path)
    if not _has_required_columns(table):
        raise DataError(
            "found no columns `cluster`, `size` and `genes`",
            path=path,
            line=table.header.line,
            remedy="Give the table that c3-evaluate wrote",
        )
    columns = [(field, table.column(field.name)) for field in fields(ClusterRow)]
    rows: dict[str, ClusterRow] = {}
    for line, cells in table.rows():
        values = {}
        for field, column in columns:
            if column is None or (cells[column] == "NA" and field.name not in _REQUIRED):
                continue
            try:
                values[field.name] = _PARSERS[field.type](cells[column])
            except ValueError:
                problem = f"{field.name} cannot be {cells[column][:40]!r}"
                raise _damaged(problem, path, line) from None
        row = ClusterRow(**values)
        if contradiction := _contradiction(row, rows):
            raise _damaged(contradiction, path, line)
        rows[row.cluster] = row
    return list(rows.values())


def _joined(value: Any) -> Any:
    if not isinstance(value, tuple):
        return value
    return ";".join(item if isinstance(item, str) else format_cell(item) for item in value)


def _open(path: Readable) -> Table:
    return open_table(path, is_header=lambda cells: "cluster" in map(column_key, cells))


def _has_required_columns(table: Table) -> bool:
    return all(table.column(name) is not None for name in _REQUIRED)


def _damaged(problem: str, path: Readable, line: int) -> DataError:
    return DataError(problem, path=path, line=line, remedy="Run c3-evaluate again")


def _contradiction(row: ClusterRow, earlier: dict[str, ClusterRow]) -> str | None:
    if row.cluster in earlier:
        return f"the cluster {row.cluster!r} appears twice"
    if not row.genes or row.size != len(row.genes) or row.size != len(set(row.genes)):
        return f"the size is {row.size}, but {len(set(row.genes))} different genes are listed"
    if row.support and len(row.support) != row.size:
        return f"there are {len(row.support)} values of support for {row.size} genes"
    for name in ("fisher_p", "coverage", "driver_share", "adjusted_p", "q_value", "pathway_q"):
        if (share := getattr(row, name)) < 0 or share > 1:
            return f"{name} is {share:g}, which is not between 0 and 1"
    return None


def _number(cell: str) -> float:
    number = parse_number(cell)
    if number is None or math.isinf(number):
        raise ValueError(cell)
    return number


def _count(cell: str) -> int:
    number = _number(cell)
    if not number.is_integer():
        raise ValueError(cell)
    return int(number)


def _names(cell: str) -> tuple[str, ...]:
    return tuple(name.strip() for name in cell.split(";")) if cell else ()


_PARSERS: dict[Any, Callable[[str], Any]] = {
    str: str,
    int: _count,
    int | None: lambda cell: None if math.isnan(_number(cell)) else _count(cell),
    float: _number,
    tuple[str, ...]: _names,
    tuple[float, ...]: lambda cell: tuple(map(_number, _names(cell))),
}
