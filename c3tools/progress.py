"""Progress bars, drawn only on a terminal and only for long work."""

import logging
from typing import Any


def progress_bar(description: str, total: int | None = None, unit: str = "it") -> Any:
    """A tqdm bar, to be used as a context manager."""
    from tqdm import tqdm

    quiet = not logging.getLogger("c3tools").isEnabledFor(logging.INFO)
    return tqdm(
        desc=description, total=total, unit=unit, delay=1, leave=False, disable=quiet or None
    )
