"""Presets, and how they layer with a parameter file and the command line."""

from collections.abc import Mapping
from typing import Any

from c3tools.errors import UsageError

PRESETS: dict[str, dict[str, Any]] = {
    "default": {},
    "paper": {
        "cnv_low": -1.0,
        "cnv_high": 3.0,
        "top_percent": 5.0,
        "loci": "keep",
        "model": "overlap",
        "method": "paper",
        "permutations": 0,
        "resamples": 0,
    },
}

# Setting one of a group takes back what an earlier layer set for the others.
ALTERNATIVES = (
    ("top_genes", "top_percent"),
    ("mutations", "study", "matrix"),
    ("share", "share_grid"),
)


def layer(*sources: Mapping[str, Any]) -> dict[str, Any]:
    """Later sources win, and within one source a value wins over that source's preset.

    Naming a preset decides all that any preset sets, so `default` takes back what `paper` set.
    """
    decided = {name for preset in PRESETS.values() for name in preset}
    merged: dict[str, Any] = {}
    for source in sources:
        if "preset" in source:
            merged = {name: value for name, value in merged.items() if name not in decided}
        for values in (PRESETS[source.get("preset", "default")], source):
            for group in ALTERNATIVES:
                chosen = [name for name in group if values.get(name)]
                if len(chosen) > 1:
                    flags = " and ".join("--" + name.replace("_", "-") for name in chosen)
                    raise UsageError(f"{flags} exclude each other. Give one of them.")
                if chosen:
                    merged = {name: value for name, value in merged.items() if name not in group}
            merged |= values
    return merged
