"""What c3-evaluate and c3-compare share."""

from __future__ import annotations

from typing import TYPE_CHECKING

from c3tools.cli.framework import Job, Option
from c3tools.errors import UsageError

if TYPE_CHECKING:
    from c3tools.data import Matrix, Network

FDR = Option(
    "fdr",
    "number",
    "A module is significant when its q-value is below this.",
    default=0.05,
    minimum=1e-6,
    maximum=1,
)


def read_knowledge(job: Job, matrix: Matrix) -> tuple[Network | None, tuple[str, ...] | None]:
    """The network and the known drivers, where given."""
    from c3tools.io.inputs.gene_lists import read_gene_list
    from c3tools.io.inputs.network import read_network

    args = job.args
    if args.network_min_score is not None and not args.network:
        raise UsageError("--network-min-score needs --network.")
    return (
        read_network(args.network, args.network_min_score, matrix.genes) if args.network else None,
        read_gene_list(args.drivers) if args.drivers else None,
    )
