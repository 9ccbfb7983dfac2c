"""From a cohort's calls to the matrix of its most altered genes."""

from dataclasses import dataclass

import numpy as np

from c3tools.calls import MUTATION, Alterations, LocusMember
from c3tools.cohort.assemble import CohortCalls
from c3tools.cohort.hypermutators import find_hypermutators
from c3tools.cohort.loci import fold_loci
from c3tools.cohort.selection import eligible_genes, select_genes
from c3tools.data import Ints, Matrix, Network, Record
from c3tools.limits import DEFAULT_TOP_GENES


@dataclass(frozen=True)
class MatrixSettings:
    loci: str
    top_genes: int | None
    top_percent: float | None

    def folds(self, cohort: CohortCalls) -> bool:
        return cohort.has_copy_number and self.loci == "fold"


@dataclass(frozen=True, eq=False)
class BuiltMatrix:
    matrix: Matrix
    alterations: Alterations
    loci: list[LocusMember]
    findings: Record


def build_matrix(
    cohort: CohortCalls, network: Network | None, settings: MatrixSettings
) -> BuiltMatrix:
    """`network` only helps to choose the lead gene of each copy-number locus."""
    calls, ledger = cohort.calls, cohort.ledger
    loads = (calls.flags & MUTATION).sum(axis=0, dtype=np.int64)
    hypermutators = find_hypermutators(calls.samples, loads, ledger)
    eligible = eligible_genes(calls, cohort.genes, cohort.exclude_genes, ledger)
    members: list[LocusMember] = []
    if settings.folds(cohort):
        calls, members = fold_loci(calls, eligible, _degrees(calls.genes, network), ledger)
    matrix = select_genes(
        calls,
        eligible,
        top_genes=settings.top_genes or DEFAULT_TOP_GENES,
        top_percent=settings.top_percent,
        without_twins=settings.folds(cohort),
        ledger=ledger,
    )
    findings = {**ledger.results(), "hypermutators": hypermutators}
    return BuiltMatrix(matrix, Alterations.of(calls), members, findings)


def _degrees(genes: list[str], network: Network | None) -> Ints:
    known = zip(map(str.upper, network.genes), network.degrees, strict=True) if network else ()
    degree_of = dict(known)
    return np.array([degree_of.get(gene.upper(), 0) for gene in genes], np.int64)
