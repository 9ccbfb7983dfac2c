"""Tables, lists and dicts from Python, in the place of input files."""

from collections.abc import Mapping
from itertools import zip_longest
from os import PathLike
from typing import Any

import pandas as pd

from c3tools.errors import UsageError
from c3tools.io.text.files import MemoryFile
from c3tools.io.text.frames import frame_file
from c3tools.option import Option

# The header of the file that a list of names stands for.
NAME_LISTS = {"genes": "gene", "exclude_genes": "gene", "drivers": "gene", "samples": "sample"}
NOT_TABLES = ("params", "panels", "study")
_ALSO = {
    "strata": ", or a Series or dict from sample to group",
    "pathways": ", or a dict from each name to its genes",
}


def as_files(option: Option, given: Any) -> Any:
    """The option's value with each table as a file in memory. All else is left to its checks."""
    if not option.is_input:
        return given
    if option.name == "exclude_genes" and isinstance(given, list | tuple | set) and not given:
        return None
    if option.named and isinstance(given, Mapping):
        return {
            key: _as_file(option, each, f"{option.name}[{key!r}]", f"{option.name}-{key}")
            for key, each in given.items()
        }
    if option.many and isinstance(given, list | tuple):
        return [
            _as_file(option, each, f"{option.name}[{at}]", f"{option.name}-{at + 1}")
            for at, each in enumerate(given)
        ]
    return _as_file(option, given, option.name, option.name)


def _as_file(option: Option, given: Any, label: str, stem: str) -> MemoryFile | Any:
    if given is None or isinstance(given, str | PathLike):
        return given
    frame = None if option.name in NOT_TABLES or isinstance(given, bytes) else _frame(option, given)
    if frame is None or (option.named and label == option.name):
        wanted = "a path" if option.name in NOT_TABLES else "a path or a DataFrame"
        wanted += _ALSO.get(option.name, "")
        if option.named and label == option.name:
            wanted = f"a dict that names each table, as in {option.name}={{'mine': table}}"
        raise UsageError(f"{label} takes {wanted}; this is of type {type(given).__name__}.")
    return frame_file(frame, f"The table given as {label}", f"{stem}.tsv")


def _frame(option: Option, given: Any) -> pd.DataFrame | None:
    if isinstance(given, pd.DataFrame):
        return given
    if option.name == "strata" and isinstance(given, pd.Series | Mapping):
        groups = pd.Series(given)
        return pd.DataFrame({"sample": groups.index, "group": groups.to_numpy()})
    if option.name == "pathways" and isinstance(given, Mapping):
        if any(isinstance(genes, str) for genes in given.values()):
            raise UsageError("pathways takes a list of genes for each name, not one text.")
        rows = [[name, "na", *sorted(genes, key=str)] for name, genes in given.items()]
        return pd.DataFrame(zip_longest(*rows)).T
    if option.name in NAME_LISTS and pd.api.types.is_list_like(given):
        names = pd.Series(sorted(given, key=str))
        is_keyed = isinstance(given, pd.Series) and not pd.api.types.is_integer_dtype(given.index)
        are_figures = is_keyed and pd.api.types.is_numeric_dtype(names)  # as from value_counts()
        if isinstance(given, Mapping) or are_figures or pd.api.types.is_bool_dtype(names):
            raise UsageError(f"{option.name} takes the names themselves, as a list.")
        return names.to_frame(NAME_LISTS[option.name])
    return None
