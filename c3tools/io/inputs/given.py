"""The files that a tool was given, by their options' names. What stages share is read once."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cached_property
from typing import TYPE_CHECKING, Any

from c3tools.io.text.files import Readable

if TYPE_CHECKING:
    from c3tools.data import Clusters, Knowledge, Matrix, Network, Strata
    from c3tools.io.inputs.study import Study


class GivenFiles:
    def __init__(self, values: Mapping[str, Any]) -> None:
        self._values = values

    def __getitem__(self, name: str) -> Readable:
        if (file := self.get(name)) is None:
            raise KeyError(name)
        return file

    def get(self, name: str) -> Readable | None:
        """A file that the user names takes the place of the study's."""
        return self._values.get(name) or (self.study.files.get(name) if self.study else None)

    @cached_property
    def study(self) -> Study | None:
        if not self._values.get("study"):
            return None
        from c3tools.io.inputs.study import read_study

        return read_study(self._values["study"])

    @property
    def network(self) -> Network | None:
        return self._network if self.get("network") else None

    def network_of(self, matrix: Matrix) -> Network:
        """The network, which is refused if it holds no gene of the matrix."""
        from c3tools.io.inputs.network import check_shares_genes

        check_shares_genes(self._network, matrix.genes, self["network"])
        return self._network

    @cached_property
    def drivers(self) -> tuple[str, ...] | None:
        from c3tools.io.inputs.gene_lists import read_gene_list

        return read_gene_list(file) if (file := self.get("drivers")) else None

    @cached_property
    def pathways(self) -> Clusters | None:
        from c3tools.io.inputs.gene_lists import read_gmt

        return read_gmt(file) if (file := self.get("pathways")) else None

    def knowledge(self, matrix: Matrix) -> Knowledge:
        from c3tools.data import Knowledge

        network = self.network_of(matrix) if self.get("network") else None
        return Knowledge(network, self.drivers, self.pathways)

    def strata(self, matrix: Matrix) -> Strata | None:
        from c3tools.io.inputs.strata import read_strata

        return read_strata(file, matrix.samples) if (file := self.get("strata")) else None

    @cached_property
    def _network(self) -> Network:
        from c3tools.io.inputs.network import read_network

        return read_network(self["network"], self._values.get("network_min_score"))
