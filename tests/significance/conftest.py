import numpy as np
import pytest

from c3tools.calls import Alterations, Calls
from c3tools.data import Matrix, Strata
from c3tools.significance.observations import Observations
from c3tools.simulate.cohort import numbered


@pytest.fixture(scope="session")
def observe():
    """Observations of an array of 0 and 1, or of alteration flags. `keep` rows form the matrix."""

    def make(flags, strata=None, keep=None):
        flags = np.asarray(flags, np.uint8)
        genes, samples = numbered("G", len(flags)), numbered("S", flags.shape[1])
        matrix = Matrix(genes[:keep], samples, flags[:keep] > 0)
        if strata is not None:
            names, numbers = np.unique(strata, return_inverse=True)
            strata = Strata(numbers, tuple(map(str, names)))
        return Observations(
            matrix, Alterations.of(Calls(list(genes), list(samples), flags)), strata
        )

    return make
