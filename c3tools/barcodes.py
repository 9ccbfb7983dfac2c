"""Matching sample ids between files. Only TCGA barcodes are ever compared by a part."""

import re
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

_BARCODE = re.compile(
    r"TCGA[-._]([A-Z0-9]{2})[-._]([A-Z0-9]{4})"
    r"(?:[-._](\d\d)([A-Z]?(?:[-._]\d\d[A-Z]?(?:[-._][A-Z0-9]{4}(?:[-._]\d\d)?)?)?))?",
    re.IGNORECASE | re.ASCII,
)
_NORMAL_TYPES = range(10, 30)  # 10-19 are normal tissue, 20-29 controls


class _Barcode(NamedTuple):
    patient: str
    sample_type: str  # empty in a patient's barcode
    aliquot: str


@dataclass(frozen=True)
class SampleMatch:
    index: list[int | None]  # for each wanted id, its position among those offered
    inexact: int  # matched by barcode, case or R's spelling
    ambiguous: list[str]  # wanted ids for which a choice was made among tumours or aliquots

    @property
    def matched(self) -> int:
        return len(self.index) - self.index.count(None)


def is_barcode(sample: str) -> bool:
    return _parse(sample) is not None


def is_normal(sample: str) -> bool:
    """Whether this is the TCGA barcode of normal tissue or of a control."""
    code = _parse(sample)
    return code is not None and int(code.sample_type or 0) in _NORMAL_TYPES


def tumour_of(sample: str) -> str:
    """What the aliquots of one TCGA tumour share; any other id unchanged."""
    code = _parse(sample)
    return f"{code.patient}-{code.sample_type}".rstrip("-") if code else sample


def patient_of(sample: str) -> str:
    """The patient of a TCGA barcode; any other id unchanged."""
    code = _parse(sample)
    return code.patient if code else sample


def standard_spelling(sample: str) -> str:
    """A TCGA barcode in capitals with hyphens; any other id unchanged."""
    code = _parse(sample)
    return tumour_of(sample) + code.aliquot if code else sample


def match_samples(wanted: Sequence[str], offered: Sequence[str]) -> SampleMatch:
    """Pair ids one to one, whatever their order.

    Equal ids come first, then barcodes of the same tumour, then a patient's barcode with that
    patient's first tumour (the primary before a recurrence or metastasis, never normal tissue),
    then other ids that differ only in case or as R's column names do, if no third id is as close.
    """
    index: list[int | None] = [None] * len(wanted)
    ambiguous: set[str] = set()
    free = set(range(len(offered)))

    def groups(key: Callable[[str], str | None]) -> list[tuple[list[int], list[int]]]:
        found: dict[str | None, tuple[list[int], list[int]]] = defaultdict(lambda: ([], []))
        for at in sorted(range(len(wanted)), key=lambda at: standard_spelling(wanted[at])):
            if index[at] is None:
                found[key(wanted[at])][0].append(at)
        for at in sorted(free, key=lambda at: (standard_spelling(offered[at]), at)):
            found[key(offered[at])][1].append(at)
        return [sides for name, sides in found.items() if name is not None and all(sides)]

    def pair(left: list[int], right: list[int]) -> None:
        index[left[0]] = right[0]
        free.remove(right[0])
        if len(left) > 1 or len(right) > 1:
            ambiguous.add(wanted[left[0]])

    for key in (standard_spelling, _vial, tumour_of):
        for left, right in groups(key):
            pair(left, right)
    for left, right in groups(lambda name: None if is_normal(name) else patient_of(name)):
        # Two different tumours of a patient never match: one side must name the patient only.
        if any(
            tumour_of(name) == patient_of(name) for name in (wanted[left[0]], offered[right[0]])
        ):
            pair(left, right)
    for left, right in groups(str.casefold):
        if len(left) == len(right) == 1:
            pair(left, right)
    for left, right in groups(r_name):
        one, other = wanted[left[0]], offered[right[0]]
        if len(left) == len(right) == 1 and r_name(one) in (one, other):
            pair(left, right)
    inexact = sum(
        at is not None and offered[at] != name for name, at in zip(wanted, index, strict=True)
    )
    return SampleMatch(index, inexact, sorted(ambiguous))


@lru_cache(maxsize=1 << 16)
def _parse(sample: str) -> _Barcode | None:
    match = _BARCODE.fullmatch(sample)
    if not match:
        return None
    site, person, sample_type, aliquot = (part.upper() for part in match.groups(""))
    return _Barcode(f"TCGA-{site}-{person}", sample_type, re.sub("[._]", "-", aliquot))


def _vial(sample: str) -> str | None:
    code = _parse(sample)
    return tumour_of(sample) + code.aliquot[0] if code and code.aliquot[:1].isalpha() else None


def r_name(name: str) -> str:
    """What R's make.names() makes of the name of a sample or a gene."""
    dotted = re.sub(r"[^\w.]", ".", name)
    return dotted if re.match(r"[^\W\d_]|\.(?!\d)", name) else f"X{dotted}"
