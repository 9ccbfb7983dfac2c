"""The modules, shaped for other programs."""

from collections.abc import Sequence
from math import isnan

import networkx as nx

from c3tools.report.modules import Module


def gene_sets(modules: Sequence[Module]) -> list[tuple[str, str, Sequence[str]]]:
    """The name, description and genes of each module."""
    sets: list[tuple[str, str, Sequence[str]]] = []
    for module in modules:
        row = module.row
        q_value = "" if isnan(row.q_value) else f" q_value={row.q_value:.3g}"
        description = f"cluster={row.cluster or 'NA'} coverage={row.coverage:.3g}{q_value}"
        sets.append((f"module_{module.rank}", description, row.genes))
    return sets


def subnetwork_graph(modules: Sequence[Module]) -> nx.Graph:
    """One graph, in which each module stands apart: a gene that two share appears in both."""
    graph = nx.Graph(name="c3tools modules")
    for module in modules:
        subnetwork = module.subnetwork
        members = {gene.name: gene for gene in module.genes}
        ids = [f"m{module.rank}n{index}" for index in range(len(subnetwork.nodes))]
        for node_id, node in zip(ids, subnetwork.nodes, strict=True):
            attributes = {
                "name": node.gene,
                "module": module.rank,
                "cluster": module.row.cluster,
                "role": node.role,
                "in_network": node.in_network,
                "frequency": node.frequency,
            }
            if gene := members.get(node.gene):
                attributes |= {"support": gene.support, "locus": ";".join(gene.locus) or None}
            graph.add_node(node_id, **{k: x for k, x in attributes.items() if x is not None})
        for edge in subnetwork.edges:
            interaction = "direct" if edge in subnetwork.direct else "linker"
            graph.add_edge(*(ids[end] for end in edge), interaction=interaction)
    return graph
