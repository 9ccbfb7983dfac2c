"""Several clusterings of one matrix, side by side."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from c3tools.data import Clusters, Knowledge, Matrix, Record
from c3tools.errors import UsageError
from c3tools.evaluate.comparison import Clustering, compare


@dataclass(frozen=True)
class CompareSettings:
    reference: str | None
    top: int
    fdr: float
    seed: int


def compare_clusterings(
    matrix: Matrix,
    clusterings: Sequence[Clustering],
    knowledge: Knowledge,
    truth: Clusters | None,
    settings: CompareSettings,
) -> Record:
    """Each is measured, tested against the reference and, if `truth` is given, scored by it."""
    (name, size), count = Counter((c.name, c.max_size) for c in clusterings).most_common(1)[0]
    if count > 1:
        raise UsageError(f"--clusters has {name!r} twice at size {size}. Give each its own name.")
    names = list(dict.fromkeys(clustering.name for clustering in clusterings))
    reference = settings.reference or names[0]
    if reference not in names:
        raise UsageError(f"--reference takes one of {', '.join(names)}, not {reference!r}.")
    comparison = compare(
        matrix,
        clusterings,
        reference=reference,
        network=knowledge.network,
        drivers=knowledge.drivers,
        truth=truth,
        top=settings.top,
        seed=settings.seed,
    )
    return {"fdr": settings.fdr, **comparison}
