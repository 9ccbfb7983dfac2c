"""c3-weights-network"""

import logging
from dataclasses import replace

from c3tools.cli import options
from c3tools.cli.framework import Job, Tool
from c3tools.limits import check_gene_count

log = logging.getLogger(__name__)


def run(job: Job) -> None:
    from c3tools.data import PairData
    from c3tools.io.exchange.matrix import read_matrix
    from c3tools.io.exchange.pairs import write_pairs
    from c3tools.io.inputs.network import read_network
    from c3tools.weights.network import neighbourhood_overlap
    from c3tools.weights.percentile import saturate

    args = job.args
    genes = read_matrix(args.matrix).genes
    check_gene_count(len(genes), args.matrix)
    network = read_network(args.network, args.network_min_score, genes)
    covered = int((network.rows(genes) >= 0).sum())
    log.info(
        "%d of %d genes are in the network; %d count as isolated nodes",
        *(covered, len(genes), len(genes) - covered),
    )
    positive, threshold = saturate(neighbourhood_overlap(network, genes), args.percentile)
    record = job.record(
        genes=len(genes), genes_covered=covered, threshold=threshold, network=network.counts
    )
    write_pairs(args.output, PairData(genes, {"positive": positive}, record), args.format)


TOOL = Tool(
    name="c3-weights-network",
    summary="Score each pair of genes by how much their network neighbourhoods overlap.",
    example="c3-weights-network --matrix matrix.tsv --network network.tsv -o network.npz",
    options=[
        options.MATRIX,
        replace(options.NETWORK, required=True),
        options.NETWORK_MIN_SCORE,
        options.PERCENTILE,
        options.FORMAT,
        options.output("Network evidence, a pair file."),
    ],
    run=run,
)
