"""Null files: the statistics of a chunk of permutations, and the background they were scored on."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from c3tools.data import Matrix, Record
from c3tools.errors import DataError
from c3tools.evaluate.null import Null
from c3tools.io.exchange.npz import is_npz, read_npz, write_npz
from c3tools.io.text.files import Readable
from c3tools.weights.background import Background
from c3tools.weights.fingerprints import matrix_fingerprint

_KINDS = {"strata": "i", "sample_effects": "f", "permutation": "i", "statistic": "f"}
_SETTINGS = {"permutations": int, "max_size": int, "load_spread": int | float}


def write_null(path: Path, null: Null, record: Record) -> Record:
    """Returns the record as it is stored."""
    arrays = {
        "strata": null.background.strata,
        "sample_effects": null.background.sample_effects,
        "permutation": null.permutation,
        "statistic": null.statistic,
    }
    # Batch executors may stage the same input under another name for each chunk.
    checksums = {
        name: sorted(file["sha256"] for file in files)
        for name, files in record["inputs"].items()
        if name != "matrix"
    }
    stored = record | {"checksums": checksums}
    write_npz(path, arrays, stored)
    return stored


def read_null(paths: Sequence[Readable], matrix: Matrix) -> Null:
    """Join the chunks of one run on `matrix`. Every permutation must be there exactly once."""
    read = [_read_chunk(path, matrix) for path in paths]
    chunks, first = [chunk for chunk, _ in read], _identity(read[0][1])
    source: dict[int, Readable] = {}
    for path, (chunk, record) in zip(paths, read, strict=True):
        identity = _identity(record)
        if differing := [
            name for name in first | identity if first.get(name) != identity.get(name)
        ]:
            raise DataError(
                f"it was made with another --{differing[0].replace('_', '-')} than {paths[0]}",
                path=path,
                remedy="Give the chunks of one run, which differ only in --chunk",
            )
        for number in np.unique(chunk.permutation).tolist():
            if number in source:
                raise DataError(
                    f"it repeats permutations of {source[number]}",
                    path=path,
                    remedy="Give each chunk once",
                )
            source[number] = path
    if len(source) != first["permutations"]:
        raise DataError(
            f"the null holds {len(source)} of its {first['permutations']} permutations",
            path=paths[0],
            remedy="Give --null every chunk",
        )
    return replace(
        chunks[0],
        permutation=np.concatenate([chunk.permutation for chunk in chunks]),
        statistic=np.concatenate([chunk.statistic for chunk in chunks]),
    )


def _read_chunk(path: Readable, matrix: Matrix) -> tuple[Null, Record]:
    arrays, record = read_npz(path, _KINDS) if is_npz(path) else ({}, {})
    if not _is_well_formed(arrays, record):
        raise DataError("this is not a null", path=path, remedy="Give the output of c3-permute")
    fits = len(arrays["strata"]) == len(matrix.samples)
    if not fits or record["matrix_fingerprint"] != matrix_fingerprint(matrix):
        raise DataError(
            "this null was made from another matrix",
            path=path,
            remedy="Run c3-permute on the matrix that is being evaluated",
        )
    settings = record["parameters"]
    background = Background(arrays["strata"], arrays["sample_effects"], settings["load_spread"])
    return Null(
        background, settings["max_size"], arrays["permutation"], arrays["statistic"]
    ), record


def _is_well_formed(arrays: dict[str, Any], record: Record) -> bool:
    settings = record.get("parameters")
    return (
        "matrix_fingerprint" in record
        and isinstance(record.get("checksums"), dict)
        and isinstance(settings, dict)
        and all(isinstance(settings.get(name), kind) for name, kind in _SETTINGS.items())
        and {name: array.dtype.kind for name, array in arrays.items()} == _KINDS
        and all(array.ndim == 1 and np.isfinite(array).all() for array in arrays.values())
        and len(arrays["strata"]) == len(arrays["sample_effects"])
        and len(arrays["permutation"]) == len(arrays["statistic"])
    )


def _identity(record: Record) -> dict[str, Any]:
    """What all chunks of one run have in common."""
    settings = record["parameters"] | record["checksums"]
    return {name: value for name, value in settings.items() if name not in ("chunk", "chunks")}
