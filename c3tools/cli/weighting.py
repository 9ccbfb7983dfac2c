"""The options and inputs of the tools that weigh pairs: exclusivity, combine, permute, support."""

from __future__ import annotations

import logging
import re
from typing import TYPE_CHECKING, Any

from c3tools.cli.framework import Option
from c3tools.cli.options import ALTERATIONS, PERCENTILE
from c3tools.errors import UsageError

if TYPE_CHECKING:
    from c3tools.data import Floats, Matrix
    from c3tools.weights.background import Background
    from c3tools.weights.exclusivity import Model

log = logging.getLogger(__name__)

MODEL_OPTIONS = (
    ALTERATIONS,
    Option(
        "strata",
        "input",
        "Table of sample and group (subtype, cancer type). Exclusivity is judged within groups.",
    ),
    Option(
        "model",
        "choice",
        "Weigh a pair by how far its overlap is below expectation, or by the paper's ratio.",
        default="significance",
        choices=("significance", "overlap"),
    ),
    Option(
        "z_threshold",
        "number",
        "Significance model: a pair attracts when its overlap is this many standard deviations "
        "below expectation. Lower finds rarer genes, and more passengers.",
        default=1.5,
        minimum=0.1,
        maximum=100,
    ),
    Option(
        "load_spread",
        "number",
        "How far genes may differ in following a tumour's alteration load; at 0, as in DISCOVER, "
        "all follow it alike.",
        default=0.5,
        minimum=0,
        maximum=10,
    ),
    Option(
        "scale",
        "number",
        "Overlap model: the paper's a. Higher enforces exclusivity more strictly.",
        default=4.0,
        minimum=0,
        maximum=1e6,
    ),
    PERCENTILE,
)
EVIDENCE_OPTIONS = (
    Option("network", "input", "Evidence from c3-weights-network.", wired=True),
    Option("expression", "input", "Evidence from c3-weights-expression.", wired=True),
    Option(
        "evidence",
        "input",
        "Further evidence: a pair file with `positive` between 0 and 1.",
        named="required",
    ),
    Option(
        "share",
        "number",
        "Share of coverage, network, expression or named evidence in the positive weight. "
        "A source left out keeps its default; then all are scaled to sum to 1.",
        named="required",
        minimum=0,
    ),
)


def chosen_model(args: Any) -> Model:
    from c3tools.weights.exclusivity import Model

    return Model(args.model, args.scale, args.percentile, args.z_threshold)


def read_background(args: Any, matrix: Matrix) -> Background:
    """From all genes where they are given, and otherwise from those of the matrix."""
    import numpy as np

    from c3tools.weights.background import fit_background

    strata = np.zeros(len(matrix.samples), dtype=np.int64)
    if args.strata:
        from c3tools.io.inputs.strata import read_strata

        strata = read_strata(args.strata, matrix.samples)
    rows, columns = np.nonzero(matrix.altered)
    if args.alterations:
        from c3tools.io.exchange.alterations import read_alterations

        table = read_alterations(args.alterations, matrix)
        others = table[~table["gene"].isin(matrix.genes)].drop_duplicates(["gene", "sample"])
        column_of = {sample: column for column, sample in enumerate(matrix.samples)}
        rows = np.append(rows, len(matrix.genes) + others["gene"].factorize()[0])
        columns = np.append(columns, np.asarray(others["sample"].map(column_of), dtype=np.int64))
    return fit_background(rows, columns, strata, args.load_spread)


def read_sources(
    args: Any, genes: tuple[str, ...], model: str
) -> tuple[dict[str, Floats], dict[str, float]]:
    """The evidence beside exclusivity, and the share of every source."""
    from c3tools.io.exchange.pairs import read_evidence
    from c3tools.weights.combine import COVERAGE, settle_shares

    paths = {name: path for name in ("network", "expression") if (path := getattr(args, name))}
    for name, path in args.evidence.items():
        if not re.fullmatch(r"[A-Za-z][A-Za-z0-9_.-]{0,63}", name):
            raise UsageError(
                f"--evidence cannot be called {name!r}. "
                "Start with a letter, and use only letters, digits, '_', '.' and '-'."
            )
        if name.casefold() in map(str.casefold, (COVERAGE, *paths)):
            raise UsageError(f"There is already a source called {name!r}. Choose another name.")
        paths[name] = path
    shares = settle_shares(model, paths, args.share)
    evidence = {}
    for name, path in paths.items():
        data = read_evidence(path, genes)
        maker = str(data.meta.get("tool"))
        if name not in args.evidence and maker.startswith("c3-") and maker != f"c3-weights-{name}":
            log.warning("%s: given as --%s, but made by %s", path, name, maker)
        evidence[name] = data.arrays["positive"]
    return evidence, shares
