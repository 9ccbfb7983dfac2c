"""The group of each sample, such as its subtype or cancer type."""

import logging
from collections import Counter
from collections.abc import Sequence

import numpy as np

from c3tools.barcodes import match_samples, patient_of
from c3tools.data import Strata
from c3tools.errors import DataError
from c3tools.io.inputs.samples import names_samples, values_by_sample
from c3tools.io.text.files import Readable
from c3tools.io.text.long_table import SAMPLE_COLUMNS
from c3tools.io.text.table import open_table
from c3tools.ledger import examples

log = logging.getLogger(__name__)

_GROUP_COLUMNS = ("stratum", "strata", "group", "subtype", "cancertype")
_REMEDY = "Give a table with the columns sample and group."


def read_strata(path: Readable, samples: Sequence[str]) -> Strata:
    """The group of each of `samples`. Samples with no group form one of their own."""
    listed = _groups_by_sample(path)
    ids = sorted(listed)
    groups = [
        listed[ids[at]] if at is not None else listed.get(patient_of(sample), "")
        for sample, at in zip(samples, match_samples(samples, ids).index, strict=True)
    ]
    if not any(groups):
        raise DataError(
            f"no sample of the matrix ({examples(samples)}) has a group here ({examples(ids)})",
            path=path,
            remedy="Use the same sample ids in both.",
        )
    if ungrouped := [name for name, group in zip(samples, groups, strict=True) if not group]:
        log.warning(
            "%s: %d samples have no group and form one of their own (%s)",
            *(path, len(ungrouped), examples(ungrouped)),
        )
    sizes = Counter(groups)
    if 2 * list(sizes.values()).count(1) > len(samples) > 2:
        raise DataError(
            f"most samples are alone in their group ({examples(sizes)})", path=path, remedy=_REMEDY
        )
    if len(sizes) == 1:
        log.warning("%s: all samples are in the group %r, so it changes nothing", path, groups[0])
    else:
        log.info("%s: %d groups of samples", path, len(sizes))
    number = {group: at for at, group in enumerate(sorted(sizes))}
    names = tuple(group or "no group" for group in number)
    return Strata(np.array([number[group] for group in groups], np.int64), names)


def _groups_by_sample(path: Readable) -> dict[str, str]:
    table = open_table(path, is_header=names_samples).with_row_names()
    rows = list(table.rows(ragged=True))
    sample_at, group_at = table.column(*SAMPLE_COLUMNS), table.column(*_GROUP_COLUMNS)
    if group_at is None and len(table.header.cells) == 2:
        group_at = 0 if sample_at == 1 else 1
    if group_at is None:
        raise DataError(
            "cannot tell which column holds the groups",
            path=path,
            line=table.header.line,
            remedy=_REMEDY,
        )
    if sample_at is None:
        # If the first row is a header after all, it matches no sample.
        return values_by_sample(table, [table.header, *rows], 0, group_at)
    return values_by_sample(table, rows, sample_at, group_at)
