"""Read c3-mutmatrix's files, whether named one by one or found in a study, into one cohort."""

import logging
from dataclasses import dataclass
from pathlib import Path

from c3tools.calls import Calls
from c3tools.cli.framework import Job, progress_bar
from c3tools.cohort.assemble import Source, assemble
from c3tools.cohort.coverage import PanelUse
from c3tools.cohort.samples import SampleList, count_cohort
from c3tools.errors import DataError
from c3tools.io.inputs.copy_number import Thresholds, read_copy_number
from c3tools.io.inputs.mutations import read_mutations
from c3tools.io.inputs.panels import (
    COPY_NUMBER_PROFILES,
    MUTATION_PROFILES,
    read_panel_matrix,
    read_panels,
)
from c3tools.io.inputs.samples import read_samples
from c3tools.io.inputs.study import Profile, read_study
from c3tools.ledger import Ledger

log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Cohort:
    calls: Calls
    has_copy_number: bool
    expression: Path | None


def read_cohort(job: Job, ledger: Ledger) -> Cohort:
    """A file that the user names takes the place of the study's."""
    args = job.args
    study = read_study(args.study) if args.study else None
    sequenced = study.mutations if study else None
    called = study.copy_number if study and not args.cnv else None
    cnv = called.path if called else args.cnv
    panel_matrix = args.panel_matrix or (study.panel_matrix if study else None)
    if study:
        used = (study.mutations.path, cnv, panel_matrix, study.expression)
        log.info("From the study: %s", ", ".join(path.name for path in used if path))
    # Small files first, so that a fault in one is reported at once.
    chosen, sequenced_list = _sample_list(args.samples), _case_list(sequenced)
    panels = read_panels(study.panels if study else ()) | read_panels(args.panels)
    mutation_panels = _panel_use(panel_matrix, sequenced, MUTATION_PROFILES)
    copy_number_panels = _panel_use(panel_matrix, called, COPY_NUMBER_PROFILES) if cnv else None
    if args.panel_matrix and not (mutation_panels or copy_number_panels):
        raise DataError(
            "no column gives the panels of the mutations or the copy number",
            path=args.panel_matrix,
            remedy="Name the columns SAMPLE_ID, mutations and cna.",
        )
    known = chosen or sequenced_list
    with progress_bar("Reading", unit=" rows") as bar:
        paths = [sequenced.path] if sequenced else args.mutations
        calls = read_mutations(
            paths, args.variant_classes, known.ids if known else (), ledger, bar.update
        )
        mutations, copy_number = Source(calls, sequenced_list, mutation_panels), None
        if cnv:
            thresholds = Thresholds(
                args.cnv_low, args.cnv_high, {"cnv_low", "cnv_high"} <= job.given
            )
            samples = calls.samples if calls.sure_of_samples else ()
            calls = read_copy_number(cnv, thresholds, samples, ledger, bar.update)
            copy_number = Source(calls, _case_list(called), copy_number_panels)
    calls = assemble(mutations, copy_number, chosen, panels, ledger)
    count_cohort(calls, study.patients if study else {}, ledger)
    return Cohort(calls, copy_number is not None, study.expression if study else None)


def _sample_list(path: Path | None) -> SampleList | None:
    return SampleList(read_samples(path), path.name) if path else None


def _case_list(profile: Profile | None) -> SampleList | None:
    return _sample_list(profile.case_list) if profile else None


def _panel_use(
    matrix: Path | None, profile: Profile | None, column_names: tuple[str, ...]
) -> PanelUse | None:
    own_name = [profile.stable_id] if profile and profile.stable_id else []
    by_sample = read_panel_matrix(matrix, [*own_name, *column_names]) if matrix else None
    default = profile.panel if profile else ""
    if by_sample is None and not default:
        return None
    return PanelUse(by_sample or {}, default, str(matrix or (profile and profile.path)))
