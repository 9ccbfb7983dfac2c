"""The table of folded loci: every member of each, with its lead gene."""

from collections.abc import Iterable
from functools import cache
from itertools import chain
from pathlib import Path

from c3tools.calls import LocusMember
from c3tools.errors import DataError
from c3tools.io.text.files import Readable
from c3tools.io.text.table import open_table
from c3tools.io.text.tsv import format_cell, write_lines

_REMEDY = "Give the --loci-out of c3-mutmatrix."


def write_loci(path: Path, members: Iterable[LocusMember]) -> None:
    text = cache(format_cell)  # there are tens of thousands of rows, with few distinct cells
    rows = chain([LocusMember._fields], members)
    write_lines(path, ("\t".join(map(text, row)) + "\n" for row in rows))


def read_loci(path: Readable) -> list[LocusMember]:
    """In the order of the file. Only `lead` and `gene` are needed; a count it lacks is 0."""
    table = open_table(path, is_header=lambda cells: {"lead", "gene"} <= set(cells))
    columns = [table.column(name) for name in LocusMember._fields]
    if None in columns[:2]:
        raise DataError(
            "the header lacks lead or gene", path=path, line=table.header.line, remedy=_REMEDY
        )
    members = []
    for line, cells in table.rows():
        lead, gene, alteration, *counts = ("" if at is None else cells[at] for at in columns)
        whole = all(count.isdecimal() and len(count) < 10 for count in counts if count)
        if not (lead and gene and whole):
            raise DataError(
                "a name is missing or a count is not a number", path=path, line=line, remedy=_REMEDY
            )
        members.append(LocusMember(lead, gene, alteration, *(int(count or 0) for count in counts)))
    return members
