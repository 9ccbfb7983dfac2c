"""Weigh and cluster shuffled or resampled matrices as the real one was."""

import logging
from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from typing import TypeVar

import numpy as np

from c3tools.data import Bools, Floats, Ints
from c3tools.evaluate.shuffle import shuffle
from c3tools.progress import progress_bar
from c3tools.solve.partition import partition
from c3tools.weights.background import Background, Observations, stratum_members
from c3tools.weights.combine import combine
from c3tools.weights.exclusivity import ExclusivitySettings, exclusivity_weights
from c3tools.weights.shares import settle_shares
from c3tools.weights.significance import overlap_deficits

log = logging.getLogger(__name__)

Result = TypeVar("Result")

_SHUFFLES, _RESAMPLES = 1, 2  # separate streams of random numbers


@dataclass(frozen=True)
class SearchSettings:
    max_size: int
    method: str
    alpha: float
    gap: float
    lp_max_size: int
    exact_time_limit: float

    def labels(self, positive: Floats, negative: Floats, seed: int) -> Ints:
        """Only the paper's method needs the LP; the others reach the same gain without it."""
        distance = None
        if self.method == "paper":
            from c3tools.solve.lp import solve_lp

            distance = solve_lp(
                positive, negative, gap=self.gap, max_size=self.lp_max_size
            ).distance
        found = partition(
            positive,
            negative,
            distance,
            max_size=self.max_size,
            method=self.method,
            alpha=self.alpha,
            seed=seed,
            time_limit=self.exact_time_limit,
        )
        if found.timed_out:
            log.warning("An ILP reached --exact-time-limit; its best clusters so far are used.")
        return found.labels


@dataclass(frozen=True)
class MethodSettings:
    """Every setting that leads from a matrix to its clusters."""

    exclusivity: ExclusivitySettings
    share: Mapping[str, float]
    search: SearchSettings
    seed: int


@dataclass(frozen=True, eq=False)
class Resampler:
    altered: Bools
    background: Background
    evidence: Mapping[str, Floats]
    shares: Mapping[str, float]
    settings: MethodSettings

    @classmethod
    def of(
        cls, observations: Observations, evidence: Mapping[str, Floats], settings: MethodSettings
    ) -> "Resampler":
        background = observations.background(settings.exclusivity.load_spread)
        shares = settle_shares(settings.exclusivity.model, evidence, settings.share)
        return cls(observations.matrix.altered, background, evidence, shares, settings)

    def weights(self, altered: Bools, background: Background) -> tuple[Floats, Floats]:
        exclusivity, _ = exclusivity_weights(altered, background, self.settings.exclusivity)
        weights = combine(exclusivity, self.evidence, self.shares)
        return weights["positive"], weights["negative"]

    def shuffled(self, number: int) -> Bools:
        rng = np.random.default_rng([self.settings.seed, _SHUFFLES, number])
        return shuffle(self.altered, self.background.strata, rng)

    def null_statistics(self, number: int) -> Floats:
        """The statistic of each module of one shuffled matrix.

        Its best pair is added if no module beats it, so that finding nothing sets a bar too.
        """
        altered = self.shuffled(number)
        labels = self.settings.search.labels(
            *self.weights(altered, self.background), self.settings.seed
        )
        deficits = overlap_deficits(altered, self.background)
        statistics = deficits.module_scores(modules_of(labels))
        best_pair = deficits.z_scores().max()
        if best_pair > statistics.max(initial=-np.inf):
            statistics = np.append(statistics, best_pair)
        return np.sort(statistics)

    def resampled_labels(self, number: int) -> Ints:
        """The clusters of a random half of each stratum.

        A bootstrap would count samples twice, and so make chance overlaps look significant.
        """
        rng = np.random.default_rng([self.settings.seed, _RESAMPLES, number])
        groups = stratum_members(self.background.strata)
        samples = np.concatenate([rng.permutation(members)[::2] for members in groups])
        weights = self.weights(self.altered[:, samples], self.background.of(samples))
        return self.settings.search.labels(*weights, self.settings.seed)


def modules_of(labels: Ints) -> list[Ints]:
    """The rows of each cluster of two or more genes."""
    names, sizes = np.unique(labels, return_counts=True)
    return [np.flatnonzero(labels == name) for name in names[sizes > 1]]


def in_parallel(
    description: str, task: Callable[[int], Result], numbers: Sequence[int], threads: int
) -> list[Result]:
    """Results in the order of `numbers`. Tasks not yet started are dropped on an interrupt."""
    results = []
    with progress_bar(description, len(numbers)) as bar, ThreadPoolExecutor(threads) as pool:
        for result in pool.map(task, numbers):
            results.append(result)
            bar.update()
    return results
