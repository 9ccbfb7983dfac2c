"""Records: what a tool was given and what it found."""

import json
from pathlib import Path

from c3tools.data import Record
from c3tools.errors import DataError
from c3tools.io.exchange.jsonfile import check_record, to_json
from c3tools.io.exchange.npz import is_npz, read_npz


def read_record(path: Path) -> Record:
    """From a JSON file or an NPZ file's `meta`. Empty for a pair file that holds none."""
    if is_npz(path):
        return read_npz(path, names=())[1]
    with path.open("rb") as handle:
        if b"gene_a" in handle.readline(1024).split(b"{")[0]:
            return {}
    try:
        record = json.loads(path.read_bytes())
    except (ValueError, RecursionError) as error:
        raise DataError(
            "this is not a whole JSON record",
            path=path,
            line=getattr(error, "lineno", None),
            remedy="Give a file that a tool wrote with --summary",
        ) from error
    return check_record(record, path)


def write_record(path: Path, record: Record) -> None:
    path.write_text(to_json(record, indent=2) + "\n", encoding="utf-8")
