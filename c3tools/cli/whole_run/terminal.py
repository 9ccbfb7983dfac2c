"""The table that c3-run prints when it ends."""

import math
from collections.abc import Sequence

from c3tools.analysis import Comparison, Mixture, Part, Run
from c3tools.io.exchange.comparison import comparison_rows

_SWEEP_COLUMNS = (
    "modules",
    "significant",
    "fisher_p",
    "coverage",
    "network_distance",
    "driver_share",
)


def describe_outcome(last: Part) -> str:
    """From the last part of the analysis."""
    if isinstance(last, Comparison):
        return _describe_sweep(last)
    assert isinstance(last, Mixture)
    return _describe_run(last.runs[0])


def _describe_run(run: Run) -> str:
    summary = run.evaluation.summary
    modules = [row for row in run.evaluation.rows if row.size > 1]
    cohort = f"{summary['genes']} genes in {summary['samples']} samples"
    if not modules:
        return f"{cohort}: no modules. Every gene stayed alone."
    if summary["significant"] is None:
        verdict = "not tested, as there were no permutations; fisher_p ignores the search"
    else:
        verdict = f"{summary['significant'] or 'none'} significant at q < {summary['fdr']:g}"
    shown = modules[: run.settings.evaluate.top]
    columns = {
        "rank": [str(rank) for rank, _ in enumerate(shown, 1)],
        "q_value": [_number(row.q_value) for row in shown],
        "fisher_p": [_number(row.fisher_p) for row in shown],
        "coverage": [f"{row.coverage:.0%}" for row in shown],
        "genes": [
            " ".join(gene + "*" * (gene in row.drivers) for gene in row.genes) for row in shown
        ],
    }
    lines = [f"{cohort}. Modules: {len(modules)}, {verdict}.", "", *_aligned(columns), ""]
    if any(row.drivers for row in shown):
        lines.append("* known driver")
    gap = run.certified.findings["gap"]
    return "\n".join([*lines, f"The gain is proven to be within {gap:.2%} of the best possible."])


def _describe_sweep(comparison: Comparison) -> str:
    rows = comparison_rows(comparison.findings)
    columns = {name: [str(row[name]) for row in rows] for name in ("name", "max_size")}
    for name in _SWEEP_COLUMNS:
        columns[name] = [_number(row[name]) for row in rows]
    return "\n".join([*_aligned(columns), ""])


def _number(value: float | None) -> str:
    return "" if value is None or math.isnan(value) else f"{value:.3g}"


def _aligned(columns: dict[str, list[str]]) -> Sequence[str]:
    filled = [[name, *cells] for name, cells in columns.items() if any(cells)]
    padded = [[cell.ljust(max(map(len, cells))) for cell in cells] for cells in filled]
    return ["  ".join(row).rstrip() for row in zip(*padded, strict=True)]
