"""Choose the genes that are worth testing, by signs of selection in the cohort itself."""

import logging
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from c3tools.calls import ALTERATIONS, ALTERED, COPY_NUMBER, MUTATION, Calls
from c3tools.cohort.assemble import CohortCalls
from c3tools.cohort.loci import KINDS, degrees_of, fold_loci
from c3tools.cohort.selection import Choice, distinct_rows, eligible_genes, most_altered
from c3tools.data import Bools, Columns, Floats, Network, Record, find_genes, joined
from c3tools.errors import DataError
from c3tools.ledger import Ledger, examples
from c3tools.limits import DEFAULT_TOP_GENES
from c3tools.selection import copy_number
from c3tools.selection.mutations import SIGNS, mutation_signs
from c3tools.selection.tails import benjamini_hochberg

log = logging.getLogger(__name__)

Ranking = Mapping[str, tuple[float, float]]  # another tool's p-value and q-value, by gene

_FEWEST_TUMOURS = 3
_FEWEST_GENES = 20
_GENOME_WIDE = 1000  # with fewer altered genes, someone has picked them already
_CONVINCING_Q = 0.1
_RANKED, _FREQUENT, _FILLER = "the given ranking", "often altered", "among the best of the rest"


@dataclass(frozen=True)
class SelectSettings:
    loci: str
    gene_fdr: float


@dataclass(frozen=True, eq=False)
class Selected:
    table: Columns
    choice: Choice
    findings: Record


@dataclass(frozen=True, eq=False)
class _Evidence:
    """From one kind of alteration, for all genes."""

    columns: Columns
    p_values: Floats
    q_values: Floats
    passes: Bools
    reasons: dict[str, Bools]
    doubts: dict[int, str]


def select_candidates(
    cohort: CohortCalls, network: Network | None, ranking: Ranking | None, settings: SelectSettings
) -> Selected:
    """`ranking` stands in for the signs in the mutations. `network` only helps to choose leads."""
    calls, unsaid = cohort.calls, Ledger(quiet=True)  # the matrix's stage says the same
    eligible = eligible_genes(calls, cohort.genes, cohort.exclude_genes, unsaid)
    mutations = _from_mutations(cohort, ranking, eligible, settings.gene_fdr)
    evidence, folded = [mutations], calls
    picked = 0 if ranking or _is_genome_wide(calls, MUTATION) else MUTATION
    if cohort.has_copy_number:
        degrees = degrees_of(calls.genes, network)
        folded, members = fold_loci(
            calls, eligible, degrees, unsaid, cohort.loci, mutation_q=mutations.q_values
        )
    if cohort.has_copy_number and _is_genome_wide(calls, COPY_NUMBER):
        for kind in KINDS:
            peaks = copy_number.find_peaks(
                calls, folded, members, kind, mutations.q_values < _CONVINCING_Q
            )
            evidence.append(_from_peaks(peaks, kind))
    else:
        picked |= COPY_NUMBER
    rows = folded if settings.loci == "fold" else calls
    candidates = most_altered(rows, eligible)
    p_values = np.fmin.reduce([each.p_values for each in evidence])
    passes = np.any([each.passes for each in evidence], axis=0)
    frequent = rows.counts(picked) >= _FEWEST_TUMOURS
    doubts = {gene: doubt for each in evidence for gene, doubt in each.doubts.items()}

    # First the genes with signs, then those of a panel by frequency, then the rest.
    tiers = np.select([passes, frequent], [0, 1], 2)
    within = np.where(
        tiers == 1, -rows.counts(picked), np.where(passes, p_values, mutations.p_values)
    )
    rare = rows.counts(ALTERED) < _FEWEST_TUMOURS
    ranked = candidates[np.lexsort((within[candidates], rare[candidates], tiers[candidates]))]
    warranted = int(np.count_nonzero(tiers[ranked] < 2))
    wanted = min(max(warranted, _FEWEST_GENES), DEFAULT_TOP_GENES)
    pool, kept = ranked[: max(warranted, wanted)], ranked[:wanted]
    if cohort.has_copy_number and settings.loci == "fold":
        kept, twins = distinct_rows(rows, pool, wanted)
        doubts |= dict.fromkeys(twins, "altered in nearly the same tumours as a better gene")
    chosen = np.isin(np.arange(len(calls.genes)), kept)

    reasons = {text: has for each in evidence for text, has in each.reasons.items()}
    reasons |= {_FREQUENT: chosen & (tiers == 1), _FILLER: chosen & (tiers == 2)}
    leads = {kind: folded.counts(ALTERATIONS[kind]) > 0 for kind in KINDS}
    table: Columns = {
        "gene": np.array(calls.genes, object),
        "chosen": np.where(chosen, "yes", "no").astype(object),
        "reasons": _listed(reasons),
        "p_value": p_values,
        "q_value": np.fmin.reduce([each.q_values for each in evidence]),
        "altered": rows.counts(ALTERED),
        "mutated": rows.counts(MUTATION),
        "amplified": rows.counts(ALTERATIONS["amplification"]),
        "deleted": rows.counts(ALTERATIONS["deletion"]),
        **{name: column for each in evidence for name, column in each.columns.items()},
        "leads": _listed(leads),
        "note": np.array([doubts.get(at, "") for at in range(len(chosen))], object),
    }
    order = ranked[np.argsort(~chosen[ranked], kind="stable")]
    table = {name: column[order] for name, column in table.items()}
    findings = {
        "candidates": len(order),
        "chosen": len(kept),
        "by_signs": int((chosen & passes).sum()),
        "by_frequency": int(reasons[_FREQUENT].sum()),
        "signs": [text for each in evidence for text in each.reasons],
    }
    _explain(findings)
    return Selected(table, Choice.of_table(table), findings)


def _from_mutations(
    cohort: CohortCalls, ranking: Ranking | None, eligible: Bools, fdr: float
) -> _Evidence:
    calls = cohort.calls
    totals = calls.counts(MUTATION)
    p_values, q_values = np.full((2, len(totals)), np.nan)
    if ranking:
        rows = _rows_in(ranking, calls)
        p_values[rows >= 0], q_values[rows >= 0] = np.array(list(ranking.values()))[
            rows[rows >= 0]
        ].T
        columns, shown = {}, {_RANKED: np.ones(len(totals), bool)}
    else:
        signs, tested = mutation_signs(calls, cohort.mutation_rows), eligible & (totals > 0)
        p_values[tested] = signs.combined_p[tested]
        # A rare gene is seen only when it is mutated more than expected, so it counts as a test
        # but never as a discovery.
        q_values[tested] = benjamini_hochberg(np.where(totals < _FEWEST_TUMOURS, 1, p_values)[tested])
        columns = signs.counts | signs.p_values
        best = np.fmin.reduce(list(signs.p_values.values()))
        shown = {SIGNS[name]: (p < 0.05) | (p == best) for name, p in signs.p_values.items()}
    passes = ((q_values < fdr) | (fdr == 1)) & (totals >= _FEWEST_TUMOURS) & ~np.isnan(q_values)
    reasons = {text: has & passes for text, has in shown.items()}
    columns |= {"mutation_p": p_values, "mutation_q": q_values}
    return _Evidence(columns, p_values, q_values, passes, reasons, {})


def _rows_in(ranking: Ranking, calls: Calls) -> np.typing.NDArray[np.int64]:
    rows = find_genes(calls.genes, list(ranking))
    if (rows < 0).all():
        raise DataError(
            f"no gene of --ranking ({examples(ranking)}) is in the data ({examples(calls.genes)})",
            remedy="Name the genes in the same way in both.",
        )
    convincing = [gene for gene, (_, q_value) in ranking.items() if q_value < _CONVINCING_Q]
    absent = np.array(convincing, object)[find_genes(convincing, calls.genes) < 0].tolist()
    text = "Significant genes of --ranking that are not in the data"
    Ledger().note("ranking.not_found", absent, text, warn=True)
    return rows


def _from_peaks(peaks: copy_number.Peaks, kind: str) -> _Evidence:
    passes = peaks.q_values < copy_number.LEVEL
    passes[list(peaks.doubts)] = False
    columns = {f"{kind}_width": peaks.width, f"{kind}_p": peaks.p_values}
    reasons = {f"frequent, narrow {kind}s": passes}
    p_values, q_values = (
        np.where(passes, each, np.nan) for each in (peaks.p_values, peaks.q_values)
    )
    return _Evidence(columns, p_values, q_values, passes, reasons, peaks.doubts)


def _is_genome_wide(calls: Calls, bits: int) -> bool:
    return int(np.count_nonzero(calls.counts(bits))) >= _GENOME_WIDE


def _listed(marks: Mapping[str, Bools]) -> np.typing.NDArray[np.object_]:
    """For each gene, the names under which it is marked."""
    names = np.array(list(marks))
    return np.array([joined(names[own]) for own in np.transpose(list(marks.values()))], object)


def _explain(findings: Record) -> None:
    log.info(
        "Chose %d of %d genes, %d of them for signs of selection. The signs that this input "
        "allows are: %s.",
        *(findings["chosen"], findings["candidates"], findings["by_signs"]),
        "; ".join(findings["signs"]),
    )
    if findings["by_frequency"]:
        log.info(
            "The data look like a panel of picked genes, so %d were taken for being often altered.",
            findings["by_frequency"],
        )
