"""Mutations from MAFs, lists and 0/1 matrices, in one file or many."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from c3tools.calls import (
    AMPLIFICATION,
    DELETION,
    MUTATION,
    TESTED,
    Calls,
    Flags,
    one_spelling,
)
from c3tools.data import Bools, Ints
from c3tools.errors import DataError, UsageError
from c3tools.io.inputs.call_tables import count_names, read_wide, sample_ids
from c3tools.io.inputs.mutation_effects import effects_and_sites, site_column
from c3tools.io.inputs.mutation_lists import read_list
from c3tools.io.inputs.symbols import clean_genes, plain_text
from c3tools.io.inputs.variant_classes import ClassFilter, is_known
from c3tools.io.text.files import Readable, held
from c3tools.io.text.long_table import (
    SAMPLE_COLUMNS,
    Column,
    LongTable,
    Progress,
    gene_column,
    names_gene_and_sample,
    read_columns,
)
from c3tools.io.text.numeric import Block, parse_number
from c3tools.io.text.table import Table, column_key, open_table
from c3tools.ledger import Ledger, examples
from c3tools.mutation_rows import MutationRows

# Without Variant_Classification, one of these holds the class if its values say so.
_OTHER_CLASS_COLUMNS = (
    "oneconsequence", "consequence", "consequences", "consequencetype", "exonicfuncrefgene",
    "mutationtype", "effect", "variantclass", "classification", "class", "type", "annotation",
)  # fmt: skip
_PRESENCE_COLUMNS = ("value", "mutated", "mutation", "altered", "status")
_REJECTED = {
    "mutationstatus": {"germline", "loh", "none", "wildtype"},
    "validationstatus": {"invalid", "redacted", "wildtype"},
    # A matrix made long has a row for the unaltered pairs too.
    **{name: {"0", "00", "false", "no", "wt", "wildtype"} for name in _PRESENCE_COLUMNS},
}
_EVENT_SUFFIXES = {"(A)": AMPLIFICATION, "(D)": DELETION}


@dataclass
class _Events:
    """The rows of all MAFs and lists so far."""

    rows: list[MutationRows] | None  # if they are wanted
    genes: list[str] = field(default_factory=list)
    gene_rows: list[int] = field(default_factory=list)
    samples: list[str] = field(default_factory=list)
    pairs: list[tuple[Ints, Ints]] = field(default_factory=list)  # positions in those lists
    tally: Counter[str] = field(default_factory=Counter)
    classes_left_out: Counter[str] = field(default_factory=Counter)
    declared: set[str] = field(default_factory=set)  # samples that a GDC header lists
    headerless: bool = False
    empty_files: list[str] = field(default_factory=list)


def read_mutations(
    paths: Sequence[Readable],
    variant_classes: Sequence[str],
    known_samples: Sequence[str],
    ledger: Ledger,
    progress: Progress | None = None,
    *,
    with_rows: bool = False,
) -> Calls:
    """Every sample with a row is kept, even if none of its rows counts."""
    classes, events = ClassFilter(variant_classes), _Events([] if with_rows else None)
    parts, long_paths = [], []
    for given in paths:
        path = held(given)
        table = open_table(path, is_header=names_gene_and_sample)
        if _is_matrix(table):
            parts.append(_read_matrix(table, known_samples, ledger, progress))
            continue
        long_paths.append(given)
        table = table.with_row_names(numbered=True)
        if names_gene_and_sample(table.header.cells) and not _lists_by_sample(table):
            _read_maf(table, classes, events, progress)
        else:
            _refuse_vcf(table)
            events.headerless = True
            listed = read_list(path, known_samples)
            _add_rows(listed.rows, np.ones(len(listed.rows.lines), bool), path, classes, events)
            events.samples += map(plain_text, listed.samples_without_rows)
    if classes.unseen:
        raise UsageError(
            f"--variant-classes names {examples(classes.unseen)}, which is no known class and is "
            "in no file. Give MAF classes, VEP terms, non-silent, truncating or all."
        )
    ledger.count("mutations.files", len(paths))
    if long_paths:
        parts.append(_calls(events, long_paths, ledger))
    calls = parts[0] if len(parts) == 1 else _union(parts)
    if not calls.samples:
        raise DataError(
            "there are no mutations", path=paths[0], remedy="Check that it is complete."
        )
    return calls


def _is_matrix(table: Table) -> bool:
    if names_gene_and_sample(table.header.cells):
        return False
    values = [parse_number(row.cells[-1]) for row in table.sample if len(row.cells) > 1]
    if len(table.header.cells) > 2:
        cells = [cell for row in table.sample for cell in row.cells[1:][-20:]]
        return 3 * sum(parse_number(cell) is not None for cell in cells) > 2 * len(cells)
    return bool(values) and all(value in (0, 1) for value in values)


def _lists_by_sample(table: Table) -> bool:
    """An .m2 file under a header such as `#Sample Genes`."""
    if len(table.header.cells) != 2 or table.column(*SAMPLE_COLUMNS) != 0:
        return False
    firsts = {row.cells[0] for row in table.sample if row.cells}
    return len(firsts) == len(table.sample) and any(len(row.cells) > 2 for row in table.sample)


def _read_matrix(
    table: Table, known_samples: Sequence[str], ledger: Ledger, progress: Progress | None
) -> Calls:
    def encode(block: Block, columns: list[str]) -> Flags:
        tested = ~np.isnan(block.values)
        wrong = tested & (block.values != 0) & (block.values != 1)
        if wrong.any():
            row, column = np.argwhere(wrong)[0]
            raise DataError(
                f"{block.values[row, column]:g} in column {columns[column]!r} is neither 0 nor 1",
                path=table.path,
                line=block.lines[row],
                remedy="A matrix of mutations holds 0 and 1; give copy number to --cnv.",
            )
        flags: Flags = tested * np.uint8(TESTED) | (block.values == 1) * np.uint8(MUTATION)
        return flags

    return read_wide(table, encode, known_samples, "mutations", ledger, progress)


def _refuse_vcf(table: Table) -> None:
    if any(row.cells and row.cells[0].startswith("##fileformat=VCF") for row in table.preamble):
        raise DataError(
            "this is a VCF, which has no column of genes",
            path=table.path,
            remedy="Annotate it and convert it to a MAF, for example with vcf2maf.",
        )


def _class_column(table: Table) -> int | None:
    certain = table.column("Variant_Classification")
    if certain is not None:
        return certain
    for at in map(table.column, _OTHER_CLASS_COLUMNS):
        if at is not None and any(
            is_known("".join(row.cells[at : at + 1])) for row in table.sample
        ):
            return at
    return None


def _read_maf(
    table: Table, classes: ClassFilter, events: _Events, progress: Progress | None
) -> None:
    found = (gene_column(table), table.column(*SAMPLE_COLUMNS), _class_column(table))
    needed = [at for at in found if at is not None]
    statuses = {name: at for name in _REJECTED if (at := table.column(name)) is not None}
    site, are_changes = (None, False) if events.rows is None else site_column(table)
    optional = [*statuses.values(), *([] if site is None else [site])]
    rows = read_columns(table, needed, optional, progress)
    valid = np.ones(len(rows.lines), bool)
    for name, column in zip(statuses, rows.columns[len(needed) :][: len(statuses)], strict=True):
        valid &= ~np.isin(list(map(column_key, column.values)), list(_REJECTED[name]))[column.codes]
    essential = LongTable(rows.columns[: len(needed)], rows.lines, rows.short_rows)
    places = None if site is None else rows.columns[-1]
    _add_rows(essential, valid, table.path, classes, events, places, are_changes)
    for row in table.preamble:
        key, *ids = re.split(r"[\s,]+", " ".join(row.cells).strip())
        if key.lower() == "#sequenced_samples:":
            events.samples += map(plain_text, ids)
        elif key == "#tumor.aliquots.submitter_id":
            events.declared.update(ids)


def _add_rows(
    rows: LongTable,
    valid: Bools,
    path: Readable,
    classes: ClassFilter,
    events: _Events,
    places: Column | None = None,
    are_changes: bool = False,
) -> None:
    genes, samples, *rest = rows.columns
    counted = valid.copy()
    if rest:
        counted &= rest[0].where(classes.accepts)
        left_out = Column(rest[0].values, rest[0].codes[valid & ~counted])
        for name, count in zip(left_out.values, left_out.counts(), strict=True):
            events.classes_left_out[name] += count
    events.tally.update(
        rows=len(valid),
        short=rows.short_rows,
        rejected=int((~valid).sum()),
        unclassified=0 if rest else len(valid),
    )
    if not len(valid):
        events.empty_files.append(path.name)
    gene = genes.codes.astype(np.int64) + len(events.genes)
    sample = samples.codes.astype(np.int64) + len(events.samples)
    events.pairs.append((gene[counted], sample[counted]))
    if events.rows is not None:
        effects, sites = effects_and_sites(counted, rest[0] if rest else None, places, are_changes)
        events.rows.append(MutationRows(gene, sample, effects, sites).where(valid & (effects >= 0)))
    events.genes += genes.values
    events.gene_rows += genes.counts()
    events.samples += sample_ids(samples, rows, path)


def _calls(events: _Events, paths: list[Readable], ledger: Ledger) -> Calls:
    source = f"{paths[0]} and {len(paths) - 1} more" if len(paths) > 1 else str(paths[0])
    _count_rows(events, ledger)
    names = clean_genes(events.genes, source, rows=events.gene_rows)
    spelt = one_spelling(count_names(names, "mutations", ledger).names)
    genes, samples = sorted(set(filter(None, spelt))), sorted(set(events.samples))
    respelt = {name for name, used in zip(names.names, spelt, strict=True) if name and name != used}
    ledger.note("mutations.names_merged_by_case", respelt, "Gene names merged with another case")
    row_of, column_of = _positions(spelt, genes), _positions(events.samples, samples)
    rows = row_of[np.concatenate([pair[0] for pair in events.pairs])]
    columns = column_of[np.concatenate([pair[1] for pair in events.pairs])]
    rows, columns = rows[rows >= 0], columns[rows >= 0]
    kinds = np.array([_EVENT_SUFFIXES.get(gene[-3:], MUTATION) for gene in genes], np.uint8)
    flags = np.full((len(genes), len(samples)), TESTED, np.uint8)
    flags[rows, columns] = kinds[rows] | TESTED
    ledger.note("mutations.rows_counted", len(rows), "Mutation rows that count")
    calls = Calls(genes, samples, flags, source, names.kind, not events.headerless)
    if not events.rows:
        return calls
    return replace(calls, rows=MutationRows.joined(events.rows).renumbered(row_of, column_of))


def _count_rows(events: _Events, ledger: Ledger) -> None:
    tally, left_out = events.tally, +events.classes_left_out
    unknown = {name: count for name, count in left_out.items() if not is_known(name)}
    ledger.note("mutations.rows", tally["rows"], "Mutation rows read")
    ledger.note(
        "mutations.rows_unclassified", tally["unclassified"], "Rows with no class to filter"
    )
    ledger.note(
        "mutations.rows_of_other_classes",
        left_out.total() - sum(unknown.values()),
        "Rows left out as silent or of another unselected class",
    )
    ledger.note(
        "mutations.rows_of_unknown_classes",
        sum(unknown.values()),
        f"Rows left out because their class is unknown ({examples(list(map(repr, unknown)))}); "
        "name it in --variant-classes to count them",
        warn=True,
    )
    ledger.note(
        "mutations.rows_not_somatic",
        tally["rejected"],
        "Rows left out as germline, LOH, invalid or wild type",
    )
    ledger.note(
        "mutations.rows_short",
        tally["short"],
        "Rows with fewer cells than the header, read as far as they go",
        warn=True,
    )
    ledger.note(
        "mutations.files_without_rows",
        events.empty_files,
        "Files with no row and so no sample id; list their samples in --samples to keep them",
        warn=True,
    )
    ledger.note(
        "samples.only_in_header",
        events.declared - set(events.samples),
        "Samples that a MAF's header lists but that have no row; they are kept only with --samples",
        warn=True,
    )


def _positions(names: Sequence[str | None], distinct: list[str]) -> Ints:
    position: dict[str | None, int] = {name: at for at, name in enumerate(distinct)}
    return np.array([position.get(name, -1) for name in names], np.int64)


def _union(parts: list[Calls]) -> Calls:
    """Several matrices. A gene that one of them lacks was not mutated in its samples."""
    spelling = one_spelling([gene for part in parts for gene in part.genes])
    genes = sorted(set(filter(None, spelling)))
    samples = sorted({sample for part in parts for sample in part.samples})
    flags = np.zeros((len(genes), len(samples)), np.uint8)
    rows = None
    for part in parts:
        own, spelling = spelling[: len(part.genes)], spelling[len(part.genes) :]
        block = np.full((len(genes), len(part.samples)), TESTED, np.uint8)
        block[_positions(own, genes)] = part.flags
        flags[:, _positions(part.samples, samples)] |= block
        if part.rows:
            rows = part.rows.renumbered(_positions(own, genes), _positions(part.samples, samples))
    sure = all(part.sure_of_samples for part in parts)
    return Calls(
        genes, samples, flags, f"{parts[0].source} and others", parts[0].gene_kind, sure, rows=rows
    )
