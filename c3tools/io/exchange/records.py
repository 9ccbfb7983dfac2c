"""Records: what a tool was given and what it found."""

import json
from pathlib import Path

from c3tools.data import Record
from c3tools.errors import DataError
from c3tools.io.exchange.jsonfile import check_record, to_json
from c3tools.io.exchange.npz import is_npz, read_npz
from c3tools.io.text.files import Readable, held


def read_record(path: Readable) -> Record:
    """From a JSON file or an NPZ file's `meta`. Empty for a pair file that holds none."""
    path = held(path)
    if is_npz(path):
        return read_npz(path, names=())[1]
    with path.open("rb") as handle:
        start = handle.readline(1024)
        if b"gene_a" in start.split(b"{")[0]:
            return {}
        content = start + handle.read()
    try:
        record = json.loads(content)
    except (ValueError, RecursionError) as error:
        raise DataError(
            "this is not a whole JSON record",
            path=path,
            line=getattr(error, "lineno", None),
            remedy="Give a file that a tool wrote with --summary",
        ) from error
    return check_record(record, path)


def write_record(path: Path, record: Record) -> None:
    path.write_bytes(record_bytes(record))


def record_bytes(record: Record) -> bytes:
    return (to_json(record, indent=2) + "\n").encode()
