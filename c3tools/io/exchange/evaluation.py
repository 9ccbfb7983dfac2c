"""Evaluation tables, with a row for each cluster, and tables of modules."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import fields
from pathlib import Path
from typing import Any, TypeVar

from c3tools.errors import DataError
from c3tools.evaluate.row import ClusterRow, ModuleRow
from c3tools.io.text.files import Readable
from c3tools.io.text.numeric import parse_number
from c3tools.io.text.table import Table, column_key, open_table
from c3tools.io.text.tsv import format_cell, write_tsv

Row = TypeVar("Row", bound=ClusterRow)

_REQUIRED = ("cluster", "size", "genes")
_LEADING = (
    *("module", "genes", "q_value", "coverage", "size", "gene_z", "both", "expected", "z_score"),
    *("prior", "q_value_without_prior", "statistic", "adjusted_p"),
    *("groups", "groups_both", "groups_expected"),
)
MODULE_COLUMNS = (
    *_LEADING,
    *(field.name for field in fields(ModuleRow) if field.name not in (*_LEADING, "support")),
)


def write_evaluation(path: Path, rows: Iterable[ClusterRow]) -> None:
    header = [field.name for field in fields(ClusterRow)]
    write_tsv(path, header, (cells_of(row).values() for row in rows))


def write_modules(path: Path, rows: Iterable[ModuleRow]) -> None:
    write_tsv(path, MODULE_COLUMNS, (map(cells_of(row).get, MODULE_COLUMNS) for row in rows))


def cells_of(row: ClusterRow) -> dict[str, Any]:
    """By column, with lists joined by semicolons."""
    return {name: _joined(value) for name, value in vars(row).items()}


def read_any_ranking(path: Readable) -> Sequence[ClusterRow] | None:
    """The rows of c3-evaluate or of c3-modules. None for a plain table of clusters."""
    table = _open(path)
    if not _has_required_columns(table):
        return None
    return read_evaluation(path) if table.column("gene_z") is None else read_modules(path)


def read_evaluation(path: Readable) -> list[ClusterRow]:
    """In the file's order. Columns that are absent are not available; unknown ones are skipped."""
    return _read(path, ClusterRow, "cluster", "c3-evaluate")


def read_modules(path: Readable) -> list[ModuleRow]:
    """As `read_evaluation`, for the table of c3-modules."""
    return _read(path, ModuleRow, "module", "c3-modules")


def _read(path: Readable, kind: type[Row], key: str, tool: str) -> list[Row]:
    table = _open(path)
    if not _has_required_columns(table) or table.column(key) is None:
        raise DataError(
            f"found no columns `{key}`, `size` and `genes`",
            path=path,
            line=table.header.line,
            remedy=f"Give the table that {tool} wrote",
        )
    columns = [(field, table.column(field.name)) for field in fields(kind)]
    rows: dict[object, Row] = {}
    for line, cells in table.rows():
        values = {}
        for field, column in columns:
            if column is None or (cells[column] == "NA" and field.name not in _REQUIRED):
                continue
            try:
                values[field.name] = _PARSERS[field.type](cells[column])
            except ValueError:
                problem = f"{field.name} cannot be {cells[column][:40]!r}"
                raise _damaged(problem, path, line, tool) from None
        row = kind(**values)
        if (name := getattr(row, key)) in rows:
            raise _damaged(f"the {key} {name!r} appears twice", path, line, tool)
        if contradiction := _contradiction(row):
            raise _damaged(contradiction, path, line, tool)
        rows[name] = row
    return list(rows.values())


def _joined(value: Any) -> Any:
    if not isinstance(value, tuple):
        return value
    return ";".join(item if isinstance(item, str) else format_cell(item) for item in value)


def _open(path: Readable) -> Table:
    return open_table(path, is_header=lambda cells: "cluster" in map(column_key, cells))


def _has_required_columns(table: Table) -> bool:
    return all(table.column(name) is not None for name in _REQUIRED)


def _damaged(problem: str, path: Readable, line: int, tool: str) -> DataError:
    return DataError(problem, path=path, line=line, remedy=f"Run {tool} again")


def _contradiction(row: ClusterRow) -> str | None:
    if not row.genes or row.size != len(row.genes) or row.size != len(set(row.genes)):
        return f"the size is {row.size}, but {len(set(row.genes))} different genes are listed"
    for name in ("support", "gene_z"):
        if len(values := getattr(row, name, ())) not in (0, row.size):
            return f"there are {len(values)} values of {name} for {row.size} genes"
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
    tuple[int, ...]: lambda cell: tuple(map(_count, _names(cell))),
    tuple[float, ...]: lambda cell: tuple(map(_number, _names(cell))),
}
