"""The one rule for gene names in users' files."""

import logging
import re
import string
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from c3tools.errors import DataError
from c3tools.io.text.files import Readable
from c3tools.io.text.table import MISSING

log = logging.getLogger(__name__)

_UNNAMED = MISSING | {"unknown", "---", "0", "#name?", "#value!", "#ref!"}
_ID_KINDS = {
    "Entrez ids": r"\d+",
    "Ensembl gene ids": r"ENS[A-Z]{0,4}G\d{6,}(?:\.\d+)?",
    "protein or transcript ids": r"(?:(?:\d+\.)?ENS[A-Z]{0,4}[PT]|[NX][MPR]_)\d{6,}(?:\.\d+)?",
    "probe ids": r"\S+_[as]t|AFFX-\S+|ILMN_\d+|A_\d\d_P\d+|cg\d{8}",
}
_ANY_ID = re.compile("|".join(f"({pattern})" for pattern in _ID_KINDS.values()))
_GENE_IDS = ("Entrez ids", "Ensembl gene ids")

_MONTHS = {
    "jan": 1, "feb": 2, "mar": 3, "march": 3, "mrz": 3, "mär": 3, "mars": 3, "apr": 4, "may": 5,
    "jun": 6, "jul": 7, "aug": 8, "sep": 9, "sept": 9, "oct": 10, "okt": 10, "nov": 11, "dec": 12,
    "dez": 12, "déc": 12,
}  # fmt: skip
_MONTH = "(?P<month>" + "|".join(_MONTHS) + ")"
_DATES = [
    re.compile(pattern, re.IGNORECASE)
    for pattern in (
        rf"(?P<day>\d\d?)[-./ ] ?{_MONTH}\.?(?:[-./ ]\d{{2,4}})?",
        rf"{_MONTH}[-/ ](?P<day>\d\d?)",
        r"(?P<year>\d{4})[-/](?P<month>\d\d?)[-/](?P<day>\d\d?)(?:[ T]00:00(?::00)?)?",
        r"\d\d?[-./]\d\d?[-./](?:\d\d){1,2}",  # day and month cannot be told apart
    )
]
# Month: (stem, days) where one symbol alone becomes that date. Two families share 1 and 2 March.
_DATE_STEMS = {3: ("MARCH", range(3, 12)), 9: ("SEPT", range(1, 15)), 12: ("DEC", range(1, 2))}

_FULL_WIDTH = {ord(c) + 0xFEE0: c for c in string.ascii_letters + string.digits + "-"}
CHANGES = {
    "unnamed": "without a gene name left out",
    "ambiguous_dates": "with a date for a name left out, as it fits no single gene",
    "bare_numbers": "with only a number for a name left out",
    "repaired_dates": "with a date for a name given their symbol back",
    "ids_removed": "named SYMBOL|id read as SYMBOL",
    "separators_replaced": "with a semicolon or control character in the name replaced",
}
LOSSES = ("ambiguous_dates", "bare_numbers")


@dataclass(frozen=True)
class GeneNames:
    names: list[str | None]  # one for each given name; None where it is left out
    kind: str  # "symbols", or the kind of id that most names are
    counts: dict[str, int]  # rows by what was done to them; only what happened


def clean_genes(
    raw: Sequence[str],
    path: Readable | str,
    *,
    rows: Sequence[int] | None = None,
    unit: str = "rows",
) -> GeneNames:
    """Apply the rule to all the names of a file, and log what it did.

    `rows` says how often each name occurs, if not once. A file of Entrez or Ensembl gene ids keeps
    them as names; one of probe or protein ids is refused.
    """
    cleaned = {name: clean_name(name) for name in dict.fromkeys(raw)}
    kind = _usual_kind([name for name, _ in cleaned.values() if name], path)
    if kind != "Entrez ids":
        numbers = [given for given, (name, _) in cleaned.items() if name and name.isdecimal()]
        cleaned.update(dict.fromkeys(numbers, (None, "bare_numbers")))
    counts: Counter[str] = Counter()
    examples: dict[str, str] = {}
    for position, given in enumerate(raw):
        if change := cleaned[given][1]:
            counts[change] += rows[position] if rows else 1
            examples.setdefault(change, given)
    for change, count in counts.items():
        level = logging.WARNING if change in LOSSES else logging.INFO
        note, example = CHANGES[change], examples[change][:40]
        log.log(level, "%s: %d %s %s (such as %r)", path, count, unit, note, example)
    return GeneNames([cleaned[name][0] for name in raw], kind, dict(sorted(counts.items())))


def plain_text(name: str) -> str:
    """A name with tabs, line breaks and other control characters turned into spaces."""
    if name.isprintable():
        return name.strip()
    return " ".join("".join(c if c.isprintable() else " " for c in name).split())


def clean_name(given: str) -> tuple[str | None, str | None]:
    """The name to use, and what was done to get it."""
    name = plain_text(given).replace(";", ",")
    change = "separators_replaced" if name != given.strip() else None
    if not name.isascii():
        name = name.translate(_FULL_WIDTH)
    if "|" in name:
        parts = [part.strip() for part in name.split("|")]
        name = next((part for part in parts if not _ANY_ID.fullmatch(part)), parts[0])
        change = "ids_removed"
    if name.casefold() in _UNNAMED:
        return None, "unnamed"
    if not name.isalnum():
        for pattern in _DATES:
            if date := pattern.fullmatch(name):
                symbol = _symbol_of_date(date.groupdict())
                return symbol, "repaired_dates" if symbol else "ambiguous_dates"
    if name.startswith("ENS") and _kind(name) == "Ensembl gene ids":
        name = name.partition(".")[0]
    return name, change


def _symbol_of_date(date: dict[str, str]) -> str | None:
    if not date:
        return None
    day, word = int(date["day"]), date["month"].lower()
    month = int(word) if word.isdecimal() else _MONTHS.get(word, 0)
    if day == 1 and 2001 < int(date.get("year", 0)) <= 2015:
        return None  # some locales take the symbol's number for the year
    if (month, day) == (9, 15):
        return f"SEP{day}"
    stem, days = _DATE_STEMS.get(month, ("", range(0)))
    return f"{stem}{day}" if day in days else None


def _kind(name: str) -> str:
    match = _ANY_ID.fullmatch(name)
    return list(_ID_KINDS)[match.lastindex - 1] if match and match.lastindex else "symbols"


def _usual_kind(names: list[str], path: Readable | str) -> str:
    kinds = Counter(map(_kind, names))
    kind = max(sorted(kinds), key=kinds.__getitem__, default="symbols")
    if kind == "symbols" or 5 * kinds["symbols"] > len(names):
        return "symbols"
    example = next(name for name in names if _kind(name) == kind)
    if kind not in _GENE_IDS:
        raise DataError(
            f"genes are named by {kind} (such as {example!r}), not by symbols",
            path=path,
            remedy="Map them to gene symbols with the annotation of the platform or database.",
        )
    log.warning(
        "%s: genes are named by %s (such as %r), which match only files that use the same ids",
        *(path, kind, example),
    )
    return kind
