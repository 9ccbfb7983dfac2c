"""NPZ archives, read without trusting them and written byte for byte the same each time."""

import json
import math
import tokenize
import zipfile
import zlib
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numpy as np
from numpy.lib import format as npy
from numpy.typing import NDArray

from c3tools.data import Record
from c3tools.errors import DataError
from c3tools.io.exchange.jsonfile import check_record, to_json
from c3tools.io.text.files import Readable
from c3tools.limits import MAX_GENES, check_gene_count

_MAX_ARRAY_BYTES = 2 * 8 * MAX_GENES**2
_REMAKE = "Run the tool that made it again"
_DAMAGE = (
    zipfile.BadZipFile,
    zlib.error,
    tokenize.TokenError,
    EOFError,
    NotImplementedError,
    OSError,
    RuntimeError,
    SyntaxError,
    TypeError,
    ValueError,
)


def is_npz(path: Readable) -> bool:
    """True for any zip archive, even a truncated one, that is not a spreadsheet."""
    with path.open("rb") as handle:
        start = handle.read(4096)
    if start[:1] == b"\x80" or start.startswith(npy.MAGIC_PREFIX):
        kind = "a Python pickle" if start[:1] == b"\x80" else "a single NPY array"
        raise DataError(f"this is {kind}", path=path, remedy="Give an NPZ or TSV file")
    if not start.startswith(b"PK"):
        return False
    try:
        with path.open("rb") as handle, zipfile.ZipFile(handle) as archive:
            return "[Content_Types].xml" not in archive.namelist()
    except _DAMAGE:
        return start.startswith(b"PK\x03\x04")


def read_npz(
    path: Readable, names: Collection[str] | None = None
) -> tuple[dict[str, NDArray[Any]], Record]:
    """The arrays (only those in `names`, if given) and the record in `meta`."""
    with _open(path) as archive:
        members = {name.removesuffix(".npy"): name for name in archive.namelist()}
        meta = {}
        if "meta" in members:
            meta = _parse_meta(_read_array(archive, members.pop("meta"), path), path)
        wanted = [name for name in members if names is None or name in names]
        return {name: _read_array(archive, members[name], path) for name in wanted}, meta


def write_npz(path: Path, arrays: Mapping[str, NDArray[Any]], meta: Record) -> None:
    with zipfile.ZipFile(path, "w") as archive:
        for name, array in {**arrays, "meta": np.array(to_json(meta))}.items():
            # The default ZipInfo has a fixed date.
            with archive.open(zipfile.ZipInfo(f"{name}.npy"), "w", force_zip64=True) as member:
                npy.write_array(member, np.asarray(array, order="C"), allow_pickle=False)


@contextmanager
def _open(path: Readable) -> Iterator[zipfile.ZipFile]:
    with path.open("rb") as handle:
        try:
            with zipfile.ZipFile(handle) as archive:
                yield archive
        except _DAMAGE as error:
            raise DataError(
                "this is not a whole NPZ file: it is truncated or damaged",
                path=path,
                remedy=_REMAKE,
            ) from error


def _read_array(archive: zipfile.ZipFile, member: str, path: Readable) -> NDArray[Any]:
    name = member.removesuffix(".npy")
    with archive.open(member) as handle:
        first_version = npy.read_magic(handle) == (1, 0)
        read_header = npy.read_array_header_1_0 if first_version else npy.read_array_header_2_0
        shape, _, dtype = read_header(handle)
        if dtype.hasobject:
            raise DataError(
                f"array {name!r} is pickled, and pickles are never opened",
                path=path,
                remedy="Save text as numpy.array(names, dtype=str)",
            )
        if name == "genes":
            check_gene_count(math.prod(shape), path)
        if math.prod(shape) * max(dtype.itemsize, 1) > _MAX_ARRAY_BYTES:
            raise DataError(
                f"array {name!r} declares the shape {shape}, past the limit of {MAX_GENES:,} genes",
                path=path,
                remedy="Lower --top-genes or --top-percent",
            )
        handle.seek(0)
        return npy.read_array(handle, allow_pickle=False)


def _parse_meta(array: NDArray[Any], path: Readable) -> Record:
    try:
        meta = json.loads(array.item())
    except (ValueError, TypeError, RecursionError) as error:
        raise DataError("`meta` is not a JSON string", path=path, remedy=_REMAKE) from error
    return check_record(meta, path)
