"""cBioPortal's `key: value` files: meta files, case lists and gene panels."""

import re

from c3tools.io.text.files import Readable
from c3tools.io.text.lines import read_lines

_ENTRY = re.compile(r'\s*"?([A-Za-z_]+)\s*:(.*)')


def read_key_values(path: Readable) -> dict[str, str]:
    """Keys in lower case. Lines of any other form are passed over."""
    entries = (_ENTRY.fullmatch(text) for _, text in read_lines(path))
    return {entry[1].lower(): entry[2].strip('\t ,;"') for entry in entries if entry}


def split_values(value: str) -> list[str]:
    """The items of a list value. The format asks for tabs, but editors turn them into others."""
    items = (item.strip(' "') for item in re.split(r"\t" if "\t" in value else r"[\s,;]+", value))
    return [item for item in items if item]
