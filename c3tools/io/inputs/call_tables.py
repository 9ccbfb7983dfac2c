"""What the readers of mutations and copy number share: orientation, names and repeats."""

import logging
import re
from collections import Counter
from collections.abc import Callable, Sequence

import numpy as np

from c3tools.barcodes import is_barcode, match_samples
from c3tools.calls import Calls, Flags, merge_columns, merge_rows, one_spelling
from c3tools.errors import DataError
from c3tools.io.inputs.symbols import CHANGES, LOSSES, GeneNames, clean_genes, plain_text
from c3tools.io.text.files import Readable
from c3tools.io.text.long_table import GENE_COLUMNS, SAMPLE_COLUMNS, Column, LongTable, Progress
from c3tools.io.text.numeric import Block, NumericReader
from c3tools.io.text.table import MISSING, Table, column_key
from c3tools.ledger import Ledger

log = logging.getLogger(__name__)


def looks_like_samples(names: Sequence[str], known: Sequence[str]) -> float:
    """The share of names that are TCGA barcodes or known samples."""
    distinct = sorted(set(names))
    matched = match_samples(distinct, known).index if known else [None] * len(distinct)
    hits = sum(
        at is not None or is_barcode(name) for name, at in zip(distinct, matched, strict=True)
    )
    return hits / max(1, len(distinct))


def are_numbered_unlike(names: Sequence[str], others: Sequence[str]) -> bool:
    """Whether `names` follow one numbered pattern, like samples, and `others` look like genes."""
    ours, theirs = (
        Counter(re.sub(r"\d+", "0", name) for name in set(side)) for side in (names, others)
    )
    if min(ours.total(), theirs.total()) < 3:
        return False
    pattern, count = ours.most_common(1)[0]
    is_numbered = count > 0.8 * ours.total() and not re.fullmatch(r"0|ENS.*", pattern)
    are_symbols = 2 * sum(name.isupper() for name in theirs) > len(theirs)
    return is_numbered and are_symbols and 2 * max(theirs.values()) <= theirs.total()


def read_wide(
    table: Table,
    encode: Callable[[Block, list[str]], Flags],
    known_samples: Sequence[str],
    section: str,
    ledger: Ledger,
    progress: Progress | None,
) -> Calls:
    """A table of genes by samples, or the reverse; `encode` makes flags of its numbers."""
    reader = NumericReader(table)
    rows: list[str] = []
    parts = []
    for block in reader.blocks(compact=True):
        rows += block.names
        parts.append(encode(block, reader.columns))
        if progress:
            progress(len(block.names))
    flags = np.concatenate(parts)
    parts.clear()
    genes, samples = rows, reader.columns
    in_columns = looks_like_samples(samples, known_samples)
    in_rows = looks_like_samples(rows, known_samples) if in_columns <= 0.5 else 0
    sure = in_rows != in_columns
    corner = reader.annotation_columns[0]
    if in_rows > in_columns if sure else _is_transposed(rows, samples, corner, table.path):
        genes, samples, flags = samples, genes, flags.T
        text = "Transposed tables, read as samples by genes"
        ledger.note(f"{section}.transposed", [table.path.name], text, warn=not sure)
    samples = list(map(plain_text, samples))
    for sample, times in Counter(samples).items():
        if times > 1 or not sample:
            raise DataError(
                f"the sample {sample!r} appears {times} times" if sample else "a sample has no id",
                path=table.path,
                line=table.header.line if genes is rows else None,
                remedy="The first row must name the samples, each once.",
            )
    names = count_names(clean_genes(genes, table.path), section, ledger)
    spelt = one_spelling(names.names)
    _count_repeats(spelt, flags, section, ledger)
    genes, flags = merge_rows(flags, spelt)
    samples, flags = merge_columns(flags, samples)
    return Calls(genes, samples, flags, str(table.path), names.kind, sure)


def count_names(names: GeneNames, section: str, ledger: Ledger) -> GeneNames:
    for change, count in names.counts.items():
        sentence = f"Rows of the {section.replace('_', ' ')} {CHANGES[change]}: {count:,}."
        ledger.keep(f"{section}.names_{change}", count, sentence, warn=change in LOSSES)
    return names


def sample_ids(column: Column, rows: LongTable, path: Readable) -> list[str]:
    """The ids of a long table's sample column, of which none may be missing."""
    missing = column.where(lambda value: plain_text(value).casefold() in MISSING)
    if missing.any():
        raise DataError(
            "this row has no sample id",
            path=path,
            line=int(rows.lines[missing.argmax()]),
            remedy="Fill it in or remove the row.",
        )
    return list(map(plain_text, column.values))


def _is_transposed(rows: list[str], columns: list[str], corner: str, path: Readable) -> bool:
    """Where no name is a barcode or a known sample."""
    if are_numbered_unlike(columns, rows):
        return False
    if not are_numbered_unlike(rows, columns):
        return column_key(corner) in SAMPLE_COLUMNS
    if column_key(corner) not in GENE_COLUMNS:
        return True
    log.warning(
        "%s: the rows are read as genes, but %r looks like a sample. If the table is transposed, "
        "write `sample` in its first cell.",
        *(path, rows[0]),
    )
    return False


def _count_repeats(genes: list[str | None], flags: Flags, section: str, ledger: Ledger) -> None:
    first: dict[str, int] = {}
    repeated, differing = set(), set()
    for row, gene in enumerate(genes):
        if gene and first.setdefault(gene, row) != row:
            repeated.add(gene)
            if not np.array_equal(flags[row], flags[first[gene]]):
                differing.add(gene)
    ledger.note(f"{section}.repeated_genes", repeated, "Genes with several rows, merged")
    ledger.note(
        f"{section}.conflicting_genes",
        differing,
        "Genes whose rows disagree, taken as altered where any row says so",
        warn=True,
    )
