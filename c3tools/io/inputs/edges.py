"""The layouts of network files, each read as a stream of edges."""

import math
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import chain, dropwhile

import numpy as np

from c3tools.barcodes import r_name
from c3tools.errors import DataError
from c3tools.io.text.files import Readable, held
from c3tools.io.text.long_table import names_gene_and_sample
from c3tools.io.text.numeric import NumericReader, parse_number
from c3tools.io.text.table import Row, Table, column_key, open_table

Edge = tuple[str, str, float]  # the score is NaN where there is none

_HUMAN = "9606"
_END_COLUMNS = (
    ("officialsymbolinteractora", "officialsymbolinteractorb"),
    ("officialsymbola", "officialsymbolb"),
    ("preferrednamea", "preferrednameb"),
    ("sourcegenesymbol", "targetgenesymbol"),
    *(
        (stem + first, stem + second)
        for stem in ("symbol", "genesymbol", "gene", "node", "protein", "interactor", "participant")
        for first, second in ("ab", "12")
    ),
    ("source", "target"),
    ("from", "to"),
)
_SCORE_COLUMNS = ("combined_score", "score", "weight", "confidence")
_RELATION = re.compile(
    r"p[pdrm]|gl|rc|cr|mp|.*(interact|react|control|activat|inhibit|bind).*", re.I
)


@dataclass(frozen=True)
class EdgeSource:
    layout: str
    edges: Iterator[Edge]
    counts: Counter[str]  # complete once `edges` is exhausted


def open_edges(path: Readable) -> EdgeSource:
    path = held(path)
    table = open_table(path, is_header=lambda cells: bool(_end_columns(cells)), ragged=True)
    _refuse_other_tables(table)
    counts: Counter[str] = Counter()
    numbered = table.with_row_names(numbered=True)
    if ends := _end_columns(numbered.header.cells):
        layout = "edge list"
        if table.column("combined_score", "preferredName_A") is not None:
            layout = "STRING"
        elif column_key(numbered.header.cells[ends[0]]).startswith("officialsymbol"):
            layout = "BioGRID"
        return EdgeSource(layout, _named_edges(numbered, ends, counts), counts)
    # A row of one cell is a title, or a node without edges.
    sample = list(dropwhile(lambda row: len(row.cells) < 2, [table.header, *table.sample]))
    if _is_adjacency(sample):
        return EdgeSource("adjacency matrix", _adjacency_edges(open_table(path)), counts)
    rows: Iterable[Row] = chain([table.header], table.rows(ragged=True))
    rows = [row for row in rows if len(row.cells) > 1]
    if _has_row_numbers(table, rows):
        rows = [Row(line, cells[1:]) for line, cells in rows[1:]]
    if _is_sif(rows):
        return EdgeSource("SIF", _sif_edges(rows, path), counts)
    return EdgeSource("edge list", _listed_edges(rows), counts)


def _refuse_other_tables(table: Table) -> None:
    if table.column("gene_a") is not None and table.column("positive") is not None:
        found = "a pair file, whose rows are not edges"
    elif names_gene_and_sample(table.header.cells):
        found = "a table of genes and samples"
    else:
        return
    raise DataError(
        f"this is {found}",
        path=table.path,
        line=table.header.line,
        remedy="Give the network itself: an edge list, SIF or adjacency matrix",
    )


def _end_columns(header: list[str]) -> tuple[int, int] | None:
    keys = [column_key(cell) for cell in header]
    for first, second in _END_COLUMNS:
        # GENE1 and GENE2 are as likely to be genes, in a file without a header.
        is_name = first in keys and re.fullmatch(r"GENE[_ ]?[1A]", header[keys.index(first)])
        if first in keys and second in keys and not is_name:
            return keys.index(first), keys.index(second)
    return None


def _named_edges(table: Table, ends: tuple[int, int], counts: Counter[str]) -> Iterator[Edge]:
    score = table.column(*_SCORE_COLUMNS)
    organisms = [
        table.column(
            f"Organism ID Interactor {end}", f"Organism Interactor {end}", f"ORGANISM_{end}_ID"
        )
        for end in "AB"
    ]
    last_needed = max(at for at in (*ends, *organisms) if at is not None)
    other_species: list[Edge] = []
    has_human = False
    for line, cells in table.rows(ragged=True):
        if len(cells) <= last_needed:
            raise _one_gene(table.path, line)
        value = parse_number(cells[score]) if score is not None and score < len(cells) else math.nan
        edge = cells[ends[0]], cells[ends[1]], math.nan if value is None else value
        if all(at is None or cells[at] == _HUMAN for at in organisms):
            has_human = True
            yield edge
        else:
            other_species.append(edge)
    if not has_human:
        yield from other_species
    elif other_species:
        counts["other_species_rows"] = len(other_species)


def _is_number(cell: str) -> bool:
    return parse_number(cell) is not None


def _is_mostly_numbers(rows: list[Row]) -> bool:
    """Whether the second column is, where a list of edges would have names."""
    return 2 * sum(len(cells) > 3 and _is_number(cells[1]) for _, cells in rows) > len(rows)


def _is_adjacency(sample: list[Row]) -> bool:
    if len(sample) > 2 and len(sample[0].cells) > 3 and _is_mostly_numbers(sample[1:]):
        return True  # a damaged matrix is then refused as one, not misread as a list
    if len(sample) < 2 or len({len(row.cells) for row in sample[1:]}) > 1:
        return False
    header, body = sample[0].cells, [row.cells for row in sample[1:]]
    if not all(_is_number(cell) for cells in body for cell in cells[1:20]):
        return False
    # Entrez ids in two or three columns are an edge list.
    return len(body[0]) > 3 or not _is_number(header[-1])


def _adjacency_edges(table: Table) -> Iterator[Edge]:
    header = table.header.cells
    remedy = "Give an adjacency matrix with the same gene names above and beside it"
    if len(set(header)) < len(header) and all(map(_is_number, header[1:])):
        raise DataError("the matrix has no header of gene names", path=table.path, remedy=remedy)
    if all(len(row.cells) == len(header) and row.cells[0] in ("0", "1") for row in table.sample):
        # Without row names, the rows follow the header's order.
        names = chain(header, iter(str, None))
        table.lines = ((n, f'"{next(names)}"{table.delimiter}{text}') for n, text in table.lines)
        table.sample = [Row(line, ["", *cells]) for line, cells in table.sample]
    reader = NumericReader(table, annotation_columns=1, skip_rows=0)
    row_names = []
    # R rewrites column names such as HLA-A to HLA.A, so they are spelled as the rows spell them.
    links: list[tuple[str, int, float]] = []
    for block in reader.blocks():
        row_names += block.names
        for row, column in np.argwhere(np.nan_to_num(block.values) != 0).tolist():
            links.append((block.names[row], column, abs(block.values[row, column])))
    spelling = {r_name(name): name for name in row_names} | {name: name for name in row_names}
    columns = [spelling.get(name, name) for name in reader.columns]
    if sorted(columns) != sorted(row_names):
        odd = min(set(columns) ^ set(row_names), default="")
        raise DataError(
            f"the matrix's {len(row_names):,} rows and {len(columns):,} columns are not the same "
            f"genes (see {odd!r})",
            path=table.path,
            remedy=remedy,
        )
    return ((name, columns[column], score) for name, column, score in links)


def _has_row_numbers(table: Table, rows: list[Row]) -> bool:
    """Whether `rows` are a header, and then two genes or more behind each row's number."""
    if len(rows) < 2 or any(len(row.cells) < 3 for row in rows[1:]):
        return False
    return replace(table, header=rows[0], sample=rows[1:]).has_row_numbers


def _is_sif(rows: list[Row]) -> bool:
    """Whether the second column names kinds of interaction, and not genes."""
    wide = [row.cells for row in rows if len(row.cells) > 2]
    if 2 * len(wide) <= len(rows):
        return False
    first, second, third = ({cells[at] for cells in wide} for at in range(3))
    if all(map(_RELATION.fullmatch, second)):
        return True
    if all(map(_is_number, third - {wide[0][2]})) and not all(
        map(_is_number, first - {wide[0][0]})
    ):
        return False
    return len(first & third) > len(first & second) or (
        len(second) < len(third) and not first & second
    )


def _sif_edges(rows: list[Row], path: Readable) -> Iterator[Edge]:
    """Cells after the third are more targets, unless their column repeats labels or numbers."""
    genes = {gene for row in rows for gene in row.cells[:3:2]}
    further: dict[int, list[str]] = {}
    for row in rows:
        for at, cell in enumerate(row.cells[3:], 3):
            further.setdefault(at, []).append(cell)
    width = min(
        (at for at, cells in further.items() if _is_annotation(cells, genes, len(rows))),
        default=None,
    )
    for line, cells in rows:
        if len(cells) < 3:
            raise _one_gene(path, line)
        for target in cells[2:width]:
            yield cells[0], target, math.nan


def _is_annotation(cells: list[str], genes: set[str], row_count: int) -> bool:
    distinct = set(cells)
    if 2 * len(cells) <= row_count or 10 * len(distinct & genes) > len(distinct):
        return False
    return 2 * len(distinct) <= len(cells) or all(map(_is_number, distinct))


def _listed_edges(rows: list[Row]) -> Iterator[Edge]:
    scores = [parse_number(row.cells[2]) if len(row.cells) > 2 else math.nan for row in rows]
    has_header = len(rows) > 1 and scores[0] is None and None not in scores[1:]
    for row, score in list(zip(rows, scores, strict=True))[has_header:]:
        yield row.cells[0], row.cells[1], math.nan if score is None else score


def _one_gene(path: Readable, line: int) -> DataError:
    return DataError(
        "this row is too short to hold an edge",
        path=path,
        line=line,
        remedy="Check for a file cut short, or a missing separator",
    )
