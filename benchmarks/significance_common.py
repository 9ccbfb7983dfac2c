"""What the significance benchmarks share: the default analysis of a cohort held in memory."""

import os
from collections.abc import Callable, Iterable
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from typing import Any

from c3tools.cli import permute
from c3tools.cli.framework.job import fill_settings
from c3tools.data import Ints, Matrix
from c3tools.evaluate.agreement import agreement
from c3tools.evaluate.resampling import MethodSettings, Resampler, modules_of
from c3tools.simulate.cohort import Cohort
from c3tools.weights.background import Observations


def resampler_of(matrix: Matrix, strata: Ints | None = None, **settings: Any) -> Resampler:
    """With the tools' defaults, but for `settings`."""
    values = {option.name: option.initial for option in permute.TOOL.options} | settings
    return Resampler.of(
        Observations(matrix, None, strata), {}, fill_settings(MethodSettings, values)
    )


def modules_found(resampler: Resampler) -> list[Ints]:
    weights = resampler.weights(resampler.altered, resampler.background)
    return modules_of(resampler.settings.search.labels(*weights, resampler.settings.seed))


def truth_f1(cohort: Cohort, modules: list[Ints]) -> float:
    genes = cohort.matrix.genes
    found = {str(at): tuple(genes[row] for row in rows) for at, rows in enumerate(modules)}
    return agreement(found, cohort.truth)["truth_f1"]


def on_all_cores(task: Callable[[Any], Any], items: Iterable[Any]) -> list[Any]:
    os.environ["OPENBLAS_NUM_THREADS"] = os.environ["OMP_NUM_THREADS"] = "1"
    with ProcessPoolExecutor(mp_context=get_context("spawn")) as pool:
        return list(pool.map(task, items))
