"""Pathways that hold more of a module's genes than the matrix's genes would by chance."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from c3tools.data import Bools, Clusters, Matrix, find_genes
from c3tools.evaluate.hypergeometric import log_lower_tail
from c3tools.false_discovery import benjamini_hochberg

_MIN_GENES = 2  # one gene in a pathway says nothing about its module


@dataclass(frozen=True)
class Hit:
    cluster: str
    pathway: str
    genes: tuple[str, ...]
    p_value: float
    q_value: float


@dataclass(frozen=True)
class Enrichment:
    genes: int  # of the matrix, in any pathway
    tested: int  # pathways with at least two of the matrix's genes
    hits: list[Hit]  # each module's best pathway and all that are significant, best first


def enrich(matrix: Matrix, modules: Clusters, pathways: Clusters, fdr: float) -> Enrichment:
    """Hypergeometric tests, corrected over every module and pathway together."""
    names = np.array(sorted(pathways), dtype=object)
    members = _membership(matrix, [pathways[name] for name in names])
    annotated = int(members.any(axis=1).sum())
    testable = members.sum(axis=0) >= _MIN_GENES
    names, members = names[testable], members[:, testable]
    if not (modules and len(names)):
        return Enrichment(annotated, len(names), [])

    clusters = list(modules)
    rows = [matrix.rows(modules[cluster]) for cluster in clusters]
    overlaps = np.array([members[genes].sum(axis=0, dtype=np.int16) for genes in rows])
    module, pathway = np.nonzero(overlaps)
    shared = overlaps[module, pathway]
    sizes = np.array([len(genes) for genes in rows])[module]
    # Many genes inside a pathway is the same event as few outside it.
    outside = len(matrix.genes) - members.sum(axis=0)[pathway]
    log_p = log_lower_tail(sizes - shared, sizes, outside, len(matrix.genes))[0]
    q_values = benjamini_hochberg(np.exp(log_p), overlaps.size)

    hits, seen = [], set()
    order = np.argsort(log_p, kind="stable")
    for test in order[shared[order] >= _MIN_GENES]:
        cluster = clusters[module[test]]
        if cluster not in seen or q_values[test] < fdr:
            seen.add(cluster)
            inside = members[rows[module[test]], pathway[test]]
            genes = tuple(gene for gene, yes in zip(modules[cluster], inside, strict=True) if yes)
            p_value, q_value = float(np.exp(log_p[test])), float(q_values[test])
            hits.append(Hit(cluster, names[pathway[test]], genes, p_value, q_value))
    return Enrichment(annotated, len(names), hits)


def _membership(matrix: Matrix, pathways: Sequence[Sequence[str]]) -> Bools:
    """Genes by pathways."""
    rows = find_genes([gene for genes in pathways for gene in genes], matrix.genes)
    columns = np.repeat(np.arange(len(pathways)), [len(genes) for genes in pathways])
    members = np.zeros((len(matrix.genes), len(pathways)), dtype=bool)
    members[rows[rows >= 0], columns[rows >= 0]] = True
    return members
