"""Strict JSON for records, and the check of their format version."""

import json
import math
from typing import Any

from c3tools.data import Record
from c3tools.errors import DataError
from c3tools.io.text.files import Readable
from c3tools.version import FORMAT_VERSION


def to_json(record: Record, indent: int | None = None) -> str:
    """NumPy values become plain ones; NaN and infinity, which JSON lacks, become null."""
    return json.dumps(as_plain(record), indent=indent, allow_nan=False)


def as_plain(value: Any) -> Any:
    """The value as it would come back from a JSON file."""
    if hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, dict):
        return {str(key): as_plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [as_plain(item) for item in value]
    return None if isinstance(value, float) and not math.isfinite(value) else value


def check_record(record: Any, path: Readable) -> Record:
    if not isinstance(record, dict):
        raise DataError("the record is not a JSON object", path=path, remedy="Check the file")
    version = record.get("format_version", FORMAT_VERSION)
    if not isinstance(version, int) or version > FORMAT_VERSION:
        raise DataError(
            f"format version {version!r} is newer than this c3tools reads ({FORMAT_VERSION})",
            path=path,
            remedy="Upgrade c3tools",
        )
    return record
