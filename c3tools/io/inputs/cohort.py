"""Read a cohort's files, whether named one by one or found in a study."""

import logging
from collections.abc import Sequence
from dataclasses import dataclass

from c3tools.cohort.assemble import CohortCalls, Source, assemble
from c3tools.cohort.coverage import PanelUse
from c3tools.cohort.samples import SampleList, count_cohort, rows_within
from c3tools.errors import DataError
from c3tools.io.inputs.copy_number import Thresholds, read_copy_number
from c3tools.io.inputs.gene_lists import read_gene_list
from c3tools.io.inputs.given import GivenFiles
from c3tools.io.inputs.mutations import read_mutations
from c3tools.io.inputs.panels import (
    COPY_NUMBER_PROFILES,
    MUTATION_PROFILES,
    read_panel_matrix,
    read_panels,
)
from c3tools.io.inputs.samples import read_samples
from c3tools.io.inputs.study import Profile
from c3tools.io.text.files import Readable, held
from c3tools.ledger import Ledger
from c3tools.progress import progress_bar

log = logging.getLogger(__name__)

_GENE_LISTS = ("genes", "exclude_genes")


@dataclass(frozen=True)
class CohortSettings:
    """The options that GivenFiles does not answer for: lists of files, and how to read them."""

    mutations: Sequence[Readable]
    panels: Sequence[Readable]
    variant_classes: Sequence[str]
    cnv_low: float
    cnv_high: float
    thresholds_chosen: bool  # both by the user, who thereby vouches for the file's scale
    with_rows: bool


def read_cohort(files: GivenFiles, settings: CohortSettings) -> CohortCalls:
    """Mutations, copy number, and the lists that say which samples and genes count."""
    study, cnv, ledger = files.study, files.get("cnv"), Ledger()
    sequenced = study.mutations if study else None
    called = study.copy_number if study and cnv is study.files["cnv"] else None
    panel_matrix = files.get("panel_matrix")
    if study:
        used = (study.mutations.path, cnv, panel_matrix, study.expression)
        log.info("From the study: %s", ", ".join(path.name for path in used if path))
    # Small files first, so that a fault in one is reported at once.
    only, excluded = (
        read_gene_list(file) if file else None for file in map(files.get, _GENE_LISTS)
    )
    chosen, sequenced_list = _sample_list(files.get("samples")), _case_list(sequenced)
    panels = read_panels(study.panels if study else ()) | read_panels(settings.panels)
    is_own_matrix = panel_matrix and not (study and panel_matrix is study.panel_matrix)
    panel_matrix = held(panel_matrix) if panel_matrix else None
    mutation_panels = _panel_use(panel_matrix, sequenced, MUTATION_PROFILES)
    copy_number_panels = _panel_use(panel_matrix, called, COPY_NUMBER_PROFILES) if cnv else None
    if is_own_matrix and not (mutation_panels or copy_number_panels):
        raise DataError(
            "no column gives the panels of the mutations or the copy number",
            path=panel_matrix,
            remedy="Name the columns SAMPLE_ID, mutations and cna.",
        )
    known = chosen or sequenced_list
    with progress_bar("Reading", unit=" rows") as bar:
        paths = [sequenced.path] if sequenced else settings.mutations
        calls = read_mutations(
            paths,
            settings.variant_classes,
            known.ids if known else (),
            ledger,
            bar.update,
            with_rows=settings.with_rows,
        )
        mutations, copy_number = Source(calls, sequenced_list, mutation_panels), None
        if cnv:
            thresholds = Thresholds(settings.cnv_low, settings.cnv_high, settings.thresholds_chosen)
            samples = calls.samples if calls.sure_of_samples else ()
            calls = read_copy_number(cnv, thresholds, samples, ledger, bar.update)
            copy_number = Source(calls, _case_list(called), copy_number_panels)
    # Joined here, so that each file's own calls, which are large, need not be kept.
    calls = assemble(mutations, copy_number, chosen, panels, ledger)
    count_cohort(calls, study.patients if study else {}, ledger)
    rows = rows_within(mutations.calls, calls)
    return CohortCalls(calls, rows, copy_number is not None, only, excluded or (), ledger)


def _sample_list(path: Readable | None) -> SampleList | None:
    return SampleList(read_samples(path), path.name) if path else None


def _case_list(profile: Profile | None) -> SampleList | None:
    return _sample_list(profile.case_list) if profile else None


def _panel_use(
    matrix: Readable | None, profile: Profile | None, column_names: tuple[str, ...]
) -> PanelUse | None:
    own_name = [profile.stable_id] if profile and profile.stable_id else []
    by_sample = read_panel_matrix(matrix, [*own_name, *column_names]) if matrix else None
    default = profile.panel if profile else ""
    if by_sample is None and not default:
        return None
    return PanelUse(by_sample or {}, default, str(matrix or (profile and profile.path)))
