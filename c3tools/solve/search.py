"""Search for the partition of highest gain under a size bound.

A hot and a cool walker anneal side by side, in rounds. The best regions of each round's results
are blended into the answer, and now and then a walker starts again from that blend. Then
the set-partitioning LP picks among the clusters seen and a few that its prices suggest. Where a
few clusters hold their genes too firmly for the walkers, populations bred from singletons follow.
"""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import reduce

import numpy as np

from c3tools.data import Floats, Ints
from c3tools.solve.anneal import Annealer, steps_per_sweep
from c3tools.solve.breed import Breeder, regroup
from c3tools.solve.columns import add_promising_columns
from c3tools.solve.highs import Deadline
from c3tools.solve.master import Master
from c3tools.solve.objective import NOISE_FLOOR, modules, normalised, renumber, size_bound
from c3tools.solve.recombine import Scored, common_groups, crossover, without_padding

# The two walkers' temperatures, a row for each round, in units of a typical attraction. Only a
# long search gains from the cold rounds that sort out small differences.
_LONG_SCHEDULE = np.geomspace((0.55, 0.25), (0.08, 0.028), 24)
_SHORT_SCHEDULE = np.geomspace((0.6, 0.25), (0.12, 0.08), 9)
_COOLING_IN_A_ROUND = 0.4
_RESTART_EVERY = 3
_EXPLORING = 0.7  # after this share of the rounds, the hot walker polishes the answer
_SHARE_FOR_GROUPS = 0.3
# Walkers freeze once genes are held by this many typical attractions. Sparse weights stay below.
_FIRM_HOLD = 2.0
# Where more full clusters than this fit, blending the walkers' regions beats starting afresh.
_FEW_CLUSTERS = 20
_MOST_BREEDING_STEPS = 1.2e8
_PRICING_PASSES = 10
_LP_STEPS_PER_GENE = 8e4
_NO_HEAT = np.empty(0)


def search(
    affinity: Floats,
    max_size: int,
    *,
    start: Ints | None = None,
    seed: int,
    threads: int = 1,
    progress: Callable[[int, int], None] | None = None,
) -> Ints:
    """A partition that gains no less than `start`, which must obey the size bound.

    Every gene of a module adds to its gain. `progress` is told the rounds done and planned.
    """
    labels = np.arange(len(affinity), dtype=np.int64)
    strongest = affinity.max(initial=0.0)
    if max_size == 1 or strongest <= 0:
        return labels
    active = np.flatnonzero(affinity.max(axis=1) > NOISE_FLOOR * strongest)
    rng = np.random.default_rng(seed)
    problem = _Problem.of(normalised(affinity[np.ix_(active, active)]), max_size, rng)
    best = Scored.of(problem.affinity, renumber((labels if start is None else start)[active]))
    walkers = [best, best]
    seen: set[tuple[int, ...]] = set()
    with ThreadPoolExecutor(min(threads, len(walkers))) as pool:
        each = pool.map if threads > 1 else map
        for done, heats in enumerate(problem.schedule, 1):
            restarts = (done > _EXPLORING * len(problem.schedule), done % _RESTART_EVERY == 0)
            mates = [best if restart else None for restart in restarts]
            walkers = list(each(problem.walk, heats, walkers, mates, rng.spawn(2)))
            best = reduce(crossover, walkers, best)
            seen.update(*(modules(walker.labels) for walker in walkers))
            if progress:
                progress(done, len(problem.schedule))

        picked = problem.descend(problem.pick_among(sorted(seen)), rng)
        best = crossover(picked, best)
        # Regions from different partitions meet here for the first time, so descend once more.
        best = problem.descend(best.labels, rng)
        if problem.freezes(best):
            breeder = Breeder(problem.affinity, problem.capacity, problem.genes, best.links.mean())
            sizes = breeder.population_sizes(problem.breeding_steps)
            champions = each(breeder.from_singletons, sizes, rng.spawn(len(sizes)))
            bred = breeder.evolve([*champions, best], rng)
            best = problem.descend(crossover(bred, best).labels, rng)

    labels[active] = len(labels) + without_padding(problem.affinity, best.labels)
    return renumber(labels)


def _steps_per_walker(gene_count: int, attracting_pairs: float) -> float:
    """In proportion to the attracting pairs, and more where they are dense and so compete."""
    density = 2 * attracting_pairs / gene_count**2
    wanted = 2000 * max(attracting_pairs, 300) * max(1, (density / 0.1) ** 3)
    return min(wanted, 200 * gene_count**3, max(3e8, 6e5 * gene_count))


@dataclass(frozen=True)
class _Problem:
    affinity: Floats
    capacity: int
    genes: Annealer
    typical_attraction: float
    schedule: Floats
    steps_per_round: float

    @classmethod
    def of(cls, affinity: Floats, max_size: int, rng: np.random.Generator) -> "_Problem":
        count = len(affinity)
        capacity = size_bound(max_size, count)
        genes = Annealer(affinity, np.ones(count, dtype=np.int64), capacity, rng)
        attractions = affinity[affinity > NOISE_FLOOR]
        typical = float(np.average(attractions, weights=attractions))
        steps = _steps_per_walker(count, len(attractions) / 2)
        schedule = _LONG_SCHEDULE if steps > 2000 * steps_per_sweep(count) else _SHORT_SCHEDULE
        return cls(affinity, capacity, genes, typical, typical * schedule, steps / len(schedule))

    @property
    def breeding_steps(self) -> float:
        """One walker's steps, within a limit."""
        return min(self.steps_per_round * len(self.schedule), _MOST_BREEDING_STEPS)

    def freezes(self, found: Scored) -> bool:
        """Whether a few clusters hold their genes so firmly that no walker's heat reshapes them."""
        few = len(self.affinity) <= _FEW_CLUSTERS * self.capacity
        return few and bool(found.links.mean() >= _FIRM_HOLD * self.typical_attraction)

    def walk(
        self, heat: float, start: Scored, mate: Scored | None, rng: np.random.Generator
    ) -> Scored:
        """One round. With a mate, the groups that both agree on first move as units.

        That merges and trades parts of large clusters, which no gene could start alone.
        """
        steps = self.steps_per_round
        sweeps = max(4, int(steps / steps_per_sweep(len(self.affinity))))
        heats = heat * np.geomspace(1, _COOLING_IN_A_ROUND, sweeps)
        # Steady heat dissolves more clusters than it forms, so every sweep ends almost frozen.
        pulses = np.column_stack((heats, np.full(sweeps, NOISE_FLOOR))).ravel()
        if mate is not None:
            groups = common_groups(start.labels, mate.labels)
            regrouped = regroup(
                self.affinity, groups, self.capacity, pulses, _SHARE_FOR_GROUPS * steps, rng
            )
            start = crossover(mate, Scored.of(self.affinity, regrouped))
            steps *= 1 - _SHARE_FOR_GROUPS
        return Scored.of(self.affinity, self.genes.run(start.labels, pulses, steps, rng))

    def descend(self, labels: Ints, rng: np.random.Generator) -> Scored:
        return Scored.of(self.affinity, self.genes.run(labels, _NO_HEAT, 0, rng))

    def pick_among(self, clusters: list[tuple[int, ...]]) -> Ints:
        """On sparse weights the LP is nearly integral, so this mends what annealing missed."""
        steps = _LP_STEPS_PER_GENE * len(self.affinity)
        master = Master(self.affinity)
        master.add(clusters)
        # After a long search the pool is rich, and more columns only make the LP harder to round.
        if len(self.schedule) < len(_LONG_SCHEDULE):
            add_promising_columns(master, self.affinity, self.capacity, _PRICING_PASSES, steps)
        return master.dive(steps, Deadline(None))
