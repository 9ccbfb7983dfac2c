"""The matrix, with what else bears on how much its genes would overlap by chance."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from c3tools.calls import MUTATION, Alterations, Calls
from c3tools.data import Ints, Matrix, Strata, find_genes
from c3tools.significance.loads import Background, background_of

if TYPE_CHECKING:
    from c3tools.significance.deficits import Deficits


@dataclass(frozen=True, eq=False)
class Observations:
    matrix: Matrix
    alterations: Alterations | None = None  # of all genes, which show the samples' loads
    strata: Strata | None = None

    @cached_property
    def known(self) -> Alterations:
        """Those of all genes where they are given, and otherwise those of the matrix."""
        if self.alterations:
            return self.alterations
        flags = self.matrix.altered * np.uint8(MUTATION)
        return Alterations.of(Calls(list(self.matrix.genes), list(self.matrix.samples), flags))

    @cached_property
    def background(self) -> Background:
        """For the genes of the matrix."""
        return self._background.of_genes(find_genes(self.matrix.genes, self.known.genes))

    @cached_property
    def deficits(self) -> Deficits:
        from c3tools.significance.deficits import overlap_deficits  # which loads the compiler

        return overlap_deficits(self.matrix.altered, self.background)

    def deficits_of(self, rows: Sequence[int] | Ints) -> Deficits:
        """For any genes, by their positions in `known`. -1 is one that is never altered."""
        from c3tools.significance.deficits import overlap_deficits

        altered = np.zeros((len(rows), len(self.matrix.samples)), bool)
        for at, row in enumerate(rows):
            altered[at, self.known.columns[self.known.cells(row)]] = True
        return overlap_deficits(altered, self._background.of_genes(np.asarray(rows)))

    @cached_property
    def _background(self) -> Background:
        one_group = np.zeros(len(self.matrix.samples), dtype=np.int64)
        return background_of(self.known, self.strata.numbers if self.strata else one_group)
