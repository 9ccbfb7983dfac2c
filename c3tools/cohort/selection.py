"""Which genes become rows of the matrix."""

import math
from collections.abc import Iterable

import numpy as np

from c3tools.calls import ALTERED, COPY_NUMBER, Calls
from c3tools.cohort.loci import TWIN_JACCARD
from c3tools.data import Bools, Ints, Matrix
from c3tools.errors import DataError
from c3tools.ledger import Ledger, examples
from c3tools.limits import check_gene_count


def eligible_genes(
    calls: Calls, only: Iterable[str] | None, excluded: Iterable[str], ledger: Ledger
) -> Bools:
    """The genes that the user's lists allow, whatever their case."""
    keys = [gene.upper() for gene in calls.genes]
    barred = {gene.upper() for gene in excluded}
    eligible = np.array([key not in barred for key in keys], dtype=bool)
    ledger.note("genes.excluded", int((~eligible).sum()), "Genes left out by --exclude-genes")
    ledger.note(
        "genes.excluded_not_found",
        barred.difference(keys),
        "Names in --exclude-genes that are not in the data",
        warn=True,
    )
    if only is None:
        return eligible
    wanted = {gene.upper() for gene in only}
    listed = np.array([key in wanted for key in keys], dtype=bool)
    if not listed.any():
        raise DataError(
            f"no gene of --genes ({examples(wanted)}) is in the data ({examples(calls.genes)})",
            remedy="Name the genes in the same way in both.",
        )
    ledger.note("genes.not_listed", int((~listed).sum()), "Genes left out as not in --genes")
    ledger.note(
        "genes.listed_not_found",
        wanted.difference(keys),
        "Names in --genes that are not in the data",
        warn=True,
    )
    eligible &= listed
    return eligible


def select_genes(
    calls: Calls,
    eligible: Bools,
    *,
    top_genes: int,
    top_percent: float | None,
    without_twins: bool,
    ledger: Ledger,
) -> Matrix:
    """The most often altered genes, ties by name. `top_percent`, if given, sets their number."""
    counts = calls.counts(ALTERED) * eligible
    ranked = np.argsort(-counts, kind="stable")[: np.count_nonzero(counts)]
    if not len(ranked):
        raise DataError(
            "no gene is altered in these samples",
            path=calls.source,
            remedy="Check --variant-classes, --genes, --exclude-genes and --samples.",
        )
    if top_percent is not None:
        top_genes = max(1, math.ceil(len(ranked) * top_percent / 100 - 1e-9))
    check_gene_count(min(top_genes, len(ranked)))
    chosen = _distinct(calls, ranked, top_genes, ledger) if without_twins else ranked[:top_genes]
    rows = np.sort(chosen)
    ledger.note("genes.altered", len(ranked), "Altered genes to choose from")
    ledger.note(
        "genes.kept",
        len(rows),
        f"Genes kept, altered in {counts[rows].min()} or more samples",
    )
    genes = tuple(calls.genes[row] for row in rows)
    return Matrix(genes, tuple(calls.samples), (calls.flags[rows] & ALTERED) > 0)


def _distinct(calls: Calls, ranked: Ints, wanted: int, ledger: Ledger) -> Ints:
    """Pass over rows that nearly repeat a better one.

    Two genes that are merely mutated in the same few samples are no locus, so such a twin still
    gets a place that nothing else fills.
    """
    chosen: list[int] = []
    twins, reserves = [], []
    kept = np.zeros((min(wanted, len(ranked)), len(calls.samples)), bool)
    sizes = np.zeros(len(kept), np.int64)
    for row in ranked.tolist():
        if len(chosen) == wanted:
            break
        altered = (calls.flags[row] & ALTERED) > 0
        shared = np.count_nonzero(kept[: len(chosen), altered], axis=1)
        union = sizes[: len(chosen)] + altered.sum() - shared
        similar = [chosen[at] for at in np.flatnonzero(shared / union > TWIN_JACCARD)]
        if not similar:
            kept[len(chosen)], sizes[len(chosen)] = altered, altered.sum()
            chosen.append(row)
        elif (calls.flags[row] & COPY_NUMBER).any() and (calls.flags[similar] & COPY_NUMBER).any():
            twins.append(row)
        else:
            reserves.append(row)
    room = wanted - len(chosen)
    ledger.note(
        "genes.twins_left_out",
        [calls.genes[row] for row in twins + reserves[room:]],
        f"Genes passed over as nearly the same row as another (Jaccard above {TWIN_JACCARD})",
    )
    return np.array(chosen + reserves[:room], np.int64)
