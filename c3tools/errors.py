"""The errors a user can cause, and so can mend."""

from os import PathLike


class C3Error(Exception):
    """An expected failure, shown as one message without a traceback."""

    exit_code = 1


class DataError(C3Error):
    """The input cannot be used."""

    def __init__(
        self,
        problem: str,
        *,
        path: str | PathLike[str] | None = None,
        line: int | None = None,
        remedy: str | None = None,
    ) -> None:
        place = "" if path is None else f"{path}: " if line is None else f"{path}, line {line}: "
        advice = f" {remedy.rstrip('.')}." if remedy else ""
        super().__init__(f"{place}{problem.rstrip('.')}.{advice}")


class UsageError(C3Error):
    """The options are wrong, or do not fit together."""

    exit_code = 2


def nothing_shared(noun: str, own: str, other: str, path: object) -> DataError:
    return DataError(
        f"it shares no {noun} with the cohort: it has {own!r}, the cohort has {other!r}",
        path=path,
        remedy=f"Name {noun}s the same way in both",
    )
