"""Defaults that several layers know, and the size past which a tool refuses at once."""

from c3tools.errors import DataError

MAX_GENES = 5000
DEFAULT_TOP_GENES = 200
MAX_PRIOR = 3.0
DEFAULT_Z_THRESHOLD = 1.3
ONE_SIDED_5_PERCENT = 1.645  # as a z-score


def check_gene_count(count: int, path: object = None) -> None:
    if count > MAX_GENES:
        raise DataError(
            f"{count:,} genes are more than the {MAX_GENES:,} that can be clustered",
            path=path,
            remedy="Lower --top-genes or --top-percent",
        )
