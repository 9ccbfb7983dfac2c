"""Populations of partitions, for weights on which a walker freezes into its first few clusters.

Good partitions into large clusters lie far apart, and slower cooling tends to reach the same one
again. Many short anneals from singletons reach different ones, and their children combine them.
"""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from c3tools.data import Floats, Ints
from c3tools.solve.anneal import Annealer, steps_per_sweep
from c3tools.solve.recombine import Scored, common_groups, contract

# In units of a gene's mean affinity to its cluster, which is what a move has to overcome.
_HEATS = np.geomspace(0.1, 0.03, 8)
_SWEEPS = 10
_SMALLEST_POPULATION, _LARGEST_POPULATION = 8, 24
_GENERATIONS = 3
_SHARE_FOR_GROUPS = 0.2


@dataclass(frozen=True)
class Breeder:
    affinity: Floats
    capacity: int
    genes: Annealer
    mean_link: float

    def population_sizes(self, steps: float) -> list[int]:
        """What `steps` pay for, as an even number of populations so that two threads share it."""
        founders = steps / ((1 + _GENERATIONS) * self._steps_per_anneal)
        count = 2 * int(np.ceil(founders / (2 * _LARGEST_POPULATION)))
        return [max(_SMALLEST_POPULATION, round(founders / count))] * count

    def from_singletons(self, size: int, rng: np.random.Generator) -> Scored:
        """The best descendant of `size` independent anneals."""
        alone = np.arange(len(self.affinity), dtype=np.int64)
        heats, steps = self.mean_link * _HEATS, self._steps_per_anneal
        founders = [self.genes.run(alone, heats, steps, rng) for _ in range(size)]
        return self.evolve([Scored.of(self.affinity, labels) for labels in founders], rng)

    def evolve(self, founders: list[Scored], rng: np.random.Generator) -> Scored:
        """The best of the founders and their descendants."""
        population = _fittest(founders, len(founders))
        for _ in range(_GENERATIONS):
            size = len(population)
            if size == 1:
                break
            mates = (np.arange(size) + rng.integers(1, size, size)) % size
            children = [
                self._child(parent, population[mate], rng)
                for parent, mate in zip(population, mates, strict=True)
            ]
            population = _fittest(population + children, len(founders))
        return population[0]

    def _child(self, first: Scored, second: Scored, rng: np.random.Generator) -> Scored:
        """Cluster afresh the groups that both parents keep together, then let genes move."""
        heats, steps = self.mean_link * _HEATS, self._steps_per_anneal
        groups = common_groups(first.labels, second.labels)
        labels = regroup(
            self.affinity, groups, self.capacity, heats, _SHARE_FOR_GROUPS * steps, rng
        )
        labels = self.genes.run(labels, heats, (1 - _SHARE_FOR_GROUPS) * steps, rng)
        return Scored.of(self.affinity, labels)

    @property
    def _steps_per_anneal(self) -> int:
        return _SWEEPS * steps_per_sweep(len(self.affinity))


def regroup(
    affinity: Floats,
    groups: Ints,
    capacity: int,
    heats: Floats,
    steps: float,
    rng: np.random.Generator,
) -> Ints:
    """The genes' labels after an anneal in which each group starts alone and moves as a unit."""
    sizes = np.bincount(groups)
    coarse = Annealer(contract(affinity, groups), sizes, capacity, rng)
    return coarse.run(np.arange(len(sizes), dtype=np.int64), heats, steps, rng)[groups]


def _fittest(partitions: Iterable[Scored], count: int) -> list[Scored]:
    """Best first, and one for each gain: copies would soon crowd out the rest."""
    by_gain = {round(float(each.links.sum()), 9): each for each in partitions}
    return [by_gain[gain] for gain in sorted(by_gain, reverse=True)[:count]]
