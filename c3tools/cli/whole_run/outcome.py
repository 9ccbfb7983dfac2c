"""A whole run in a few lines: what c3-run prints when it ends, and what a notebook shows."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from html import escape

from c3tools.analysis import Comparison, Mixture, Part, Run
from c3tools.gaps import gap_percent
from c3tools.io.exchange.comparison import comparison_rows
from c3tools.report.wording import count

_SWEEP_COLUMNS = (
    "modules",
    "significant",
    "fisher_p",
    "coverage",
    "network_distance",
    "driver_share",
)


@dataclass(frozen=True)
class Outcome:
    heading: str
    columns: dict[str, list[str]] = field(default_factory=dict)
    notes: Sequence[str] = ()

    def as_text(self) -> str:
        padded = [[cell.ljust(max(map(len, cells))) for cell in cells] for cells in self._filled()]
        table = ["  ".join(row).rstrip() for row in zip(*padded, strict=True)]
        return "\n\n".join(
            "\n".join(lines) for lines in ([self.heading], table, self.notes) if lines
        )

    def as_html(self) -> str:
        rows = "".join(
            "<tr>" + "".join(_element("td" if at else "th", cell) for cell in cells) + "</tr>"
            for at, cells in enumerate(zip(*self._filled(), strict=True))
        )
        table = f"<table>{rows}</table>" if rows else ""
        notes = "".join(_element("p", note) for note in self.notes)
        # Those classes keep a notebook from taking a $ in a name for mathematics.
        opening = '<div class="tex2jax_ignore mathjax_ignore">'
        return f"{opening}{_element('p', self.heading)}{table}{notes}</div>"

    def _filled(self) -> list[list[str]]:
        return [[name, *cells] for name, cells in self.columns.items() if any(cells)]


def describe_outcome(last: Part) -> Outcome:
    """From the last part of the analysis."""
    if isinstance(last, Comparison):
        return _describe_sweep(last)
    assert isinstance(last, Mixture)
    return _describe_run(last.runs[0])


def _describe_run(run: Run) -> Outcome:
    summary = run.evaluation.summary
    modules = [row for row in run.evaluation.rows if row.size > 1]
    cohort = f"{summary['genes']} genes in {summary['samples']} samples"
    if not modules:
        return Outcome(f"{cohort}: no modules. Every gene stayed alone.")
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
    notes = ["* known driver"] if any(row.drivers for row in shown) else []
    gap = gap_percent(run.certified.findings["gap"])
    notes.append(f"The gain is proven to be within {gap} of the best possible.")
    return Outcome(f"{cohort}. Modules: {len(modules)}, {verdict}.", columns, notes)


def _describe_sweep(comparison: Comparison) -> Outcome:
    rows = comparison_rows(comparison.findings)
    columns = {name: [str(row[name]) for row in rows] for name in ("name", "max_size")}
    for name in _SWEEP_COLUMNS:
        columns[name] = [_number(row[name]) for row in rows]
    return Outcome(f"Compared {count(len(rows), 'run')} on the best modules of each.", columns)


def _number(value: float | None) -> str:
    return "" if value is None or math.isnan(value) else f"{value:.3g}"


def _element(tag: str, text: str) -> str:
    return f'<{tag} style="text-align: left">{escape(text)}</{tag}>'
