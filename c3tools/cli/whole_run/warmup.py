"""On a first run, compile the search on a spare core while the cohort is being read."""

import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager

_TINY_SEARCH = """
import numpy
from c3tools.solve.search import search
noise = numpy.triu(numpy.random.default_rng(0).normal(size=(12, 12)), 1)
search(noise + noise.T, 3, seed=0)
"""


@contextmanager
def search_compiling(threads: int) -> Iterator[None]:
    """This only fills the cache; if it fails or is late, the run compiles for itself."""
    from c3tools.jit import cache_is_cold
    from c3tools.solve.anneal import Annealer

    if threads < 2 or not cache_is_cold(Annealer.__module__):
        yield
        return
    command = [sys.executable, "-P", "-c", _TINY_SEARCH]
    with subprocess.Popen(
        command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
    ) as compiler:
        try:
            yield
        finally:
            compiler.kill()
