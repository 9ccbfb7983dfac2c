"""What c3-permute and c3-support share: the inputs and settings of the analysis they repeat."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any, TypeVar

from c3tools.cli import round as rounding_tool
from c3tools.cli.framework import progress_bar
from c3tools.cli.lp import GAP, LP_MAX_SIZE
from c3tools.cli.options import MATRIX, MAX_SIZE, SEED, THREADS
from c3tools.cli.round import ALPHA, METHOD
from c3tools.cli.weighting import (
    EVIDENCE_OPTIONS,
    MODEL_OPTIONS,
    chosen_model,
    read_background,
    read_sources,
)

if TYPE_CHECKING:
    from c3tools.data import Matrix
    from c3tools.evaluate.replay import Analysis, Rounding

Result = TypeVar("Result")

_TIME_LIMIT = next(option for option in rounding_tool.TOOL.options if option.name == "time_limit")

MAX_REPEATS = 1_000_000
ANALYSIS_OPTIONS = (
    MATRIX,
    *MODEL_OPTIONS,
    *EVIDENCE_OPTIONS,
    MAX_SIZE,
    METHOD,
    ALPHA,
    GAP,
    replace(LP_MAX_SIZE, name="lp_max_size", run_name=""),
    replace(_TIME_LIMIT, name="exact_time_limit", run_name=""),
    SEED,
    THREADS,
)


def chosen_rounding(args: Any) -> Rounding:
    from c3tools.evaluate.replay import Rounding

    return Rounding(
        args.max_size, args.method, args.alpha, args.gap, args.lp_max_size, args.exact_time_limit
    )


def read_analysis(args: Any) -> tuple[Matrix, Analysis]:
    from c3tools.evaluate.replay import Analysis
    from c3tools.io.exchange.matrix import read_matrix
    from c3tools.limits import check_gene_count

    matrix = read_matrix(args.matrix)
    check_gene_count(len(matrix.genes), args.matrix)
    evidence, shares = read_sources(args, matrix.genes, args.model)
    background = read_background(args, matrix)
    rounding = chosen_rounding(args)
    return matrix, Analysis(
        matrix.altered, background, chosen_model(args), evidence, shares, rounding, args.seed
    )


def repeat(
    description: str, task: Callable[[int], Result], numbers: Sequence[int], threads: int
) -> list[Result]:
    from c3tools.evaluate.replay import in_parallel

    results = []
    with progress_bar(description, len(numbers)) as bar:
        for result in in_parallel(task, numbers, threads):
            results.append(result)
            bar.update()
    return results
