"""The search and the exact method, against brute force and each other."""

import numpy as np
import pytest

from c3tools.errors import DataError
from c3tools.solve.anneal import Annealer
from c3tools.solve.exact import check_tractable, solve_exactly, solve_ilp
from c3tools.solve.highs import Deadline
from c3tools.solve.objective import gain, modules, normalised
from c3tools.solve.partition import partition
from c3tools.solve.recombine import Scored, contract, crossover, without_padding
from c3tools.solve.search import search


def test_search_finds_the_optimum_from_any_start_without_padding(small_problems):
    for seed, problem in enumerate(small_problems):
        start = problem.random_labels(seed) if seed % 3 else None
        labels = search(problem.affinity, problem.max_size, start=start, seed=seed)
        assert problem.gain_of(labels) >= problem.optimum - problem.rounding_error
        for genes in modules(labels):
            assert (problem.affinity[np.ix_(genes, genes)].sum(axis=1) > 0).all()


def test_refined_never_costs_more_than_the_paper(random_affinity):
    for seed in range(8):
        affinity = random_affinity(20, mean=seed / 4 - 1, seed=seed)
        weights = np.maximum(affinity, 0), np.maximum(-affinity, 0)
        distance = np.abs(random_affinity(20, seed=seed + 100)).clip(0, 1) ** 4
        paper = partition(*weights, distance, max_size=seed, method="paper")
        refined = partition(*weights, distance, max_size=seed, method="refined")
        assert refined.rounded_gain == paper.gain
        assert refined.cost <= paper.cost


def test_search_depends_on_the_seed_but_not_on_threads(random_affinity):
    ties = np.sign(random_affinity(30, mean=1))
    one, four = (search(ties, 4, seed=1, threads=threads) for threads in (1, 4))
    assert one.tolist() == four.tolist() != search(ties, 4, seed=2).tolist()


@pytest.mark.parametrize("value", [-1.0, 0.0, 1.0])
def test_equal_weights(value):
    affinity = value * (1 - np.eye(12))
    sizes = sorted(np.bincount(search(affinity, 5, seed=0)))
    assert sizes == ([2, 5, 5] if value > 0 else [1] * 12)


@pytest.mark.parametrize(("max_size", "blocks_together"), [(0, 4), (20, 2), (10, 1)])
def test_merges_blocks_that_no_gene_would_leave(max_size, blocks_together):
    block = np.arange(40) // 10
    affinity = np.where(block[:, None] == block, 1.0, 0.001) - np.eye(40)
    labels = search(affinity, max_size, start=block, seed=0)
    assert set(np.bincount(labels)) == {10 * blocks_together}


@pytest.mark.parametrize(("max_size", "mean"), [(0, 0.0), (0, 0.2), (12, 0.2), (5, -0.5)])
def test_search_equals_the_exact_method_with_large_clusters(random_affinity, max_size, mean):
    affinity = random_affinity(18, mean)
    exact, bound, timed_out = solve_exactly(affinity, max_size, np.arange(18))
    assert not timed_out
    assert gain(affinity, search(affinity, max_size, seed=0)) == pytest.approx(bound)
    assert gain(affinity, exact) == bound


def correlations(count, length, seed):
    vectors = np.random.default_rng([count, length, seed]).normal(size=(count, length))
    upper = np.triu(np.corrcoef(vectors), 1)
    return upper + upper.T


@pytest.mark.parametrize("instance", [(24, 4, 22), (24, 6, 28), (30, 5, 57), (30, 8, 45)])
def test_search_equals_the_exact_method_where_walkers_freeze(instance):
    affinity = correlations(*instance)
    _, optimum, timed_out = solve_exactly(affinity, 0, search(affinity, 0, seed=9))
    assert not timed_out
    weights = np.maximum(affinity, 0), np.maximum(-affinity, 0)
    for distance in (None, (1 - affinity) / 2 * (1 - np.eye(len(affinity)))):
        assert partition(*weights, distance, max_size=0).gain == pytest.approx(optimum)


@pytest.mark.parametrize("max_size", [0, 12])
def test_seeds_and_threads_agree_on_dense_signed_weights(max_size):
    affinity = correlations(60, 50, 1)
    found = [search(affinity, max_size, seed=seed).tolist() for seed in range(3)]
    assert found == [search(affinity, max_size, seed=0, threads=2).tolist()] * 3
    assert np.bincount(found[0]).max() <= (max_size or 60)


def test_sparse_weights_breed_no_populations(random_affinity, monkeypatch):
    monkeypatch.delattr("c3tools.solve.search.Breeder")
    assert modules(search(random_affinity(60, mean=-1.3), 5, seed=0))


def test_search_reaches_the_best_known_gain(reference_problem):
    affinity, row = reference_problem("brca_events130", 4)
    labels = search(affinity, 5, seed=0, threads=2)
    assert np.bincount(labels).max() == 5
    assert gain(affinity, labels) >= 0.999 * float(row["best_known_gain"])


@pytest.mark.parametrize("mean", [0.3, -1.9], ids=["dense", "with partner lists"])
def test_annealing_ends_within_capacity_where_no_move_gains(random_affinity, mean):
    rng = np.random.default_rng(0)
    affinity, sizes = random_affinity(80, mean), rng.integers(1, 4, 80)
    labels = Annealer(affinity, sizes, 6, rng).run(np.arange(80), np.array([2, 0.3]), 1e6, rng)
    links = affinity @ (labels[:, None] == np.arange(81))
    loads = np.bincount(labels, sizes, minlength=81)
    assert loads.max() <= 6
    elsewhere = np.where(loads + sizes[:, None] <= 6, links, -np.inf).max(axis=1)
    assert (elsewhere <= links[np.arange(80), labels] + 1e-9).all()


def test_crossover_takes_each_region_from_the_better_parent():
    affinity = np.zeros((6, 6))
    affinity[0, 1] = affinity[4, 5] = 2
    affinity[1, 2] = affinity[3, 4] = 1
    affinity += affinity.T
    parents = [np.array([0, 0, 1, 2, 2, 3]), np.array([0, 1, 1, 2, 3, 3])]
    child = crossover(*(Scored.of(affinity, labels) for labels in parents))
    assert sorted(modules(child.labels)) == [(0, 1), (4, 5)]
    assert child.links.tolist() == [2, 2, 0, 0, 2, 2]


def test_contraction_keeps_the_affinities_between_groups(random_affinity):
    affinity, groups = random_affinity(9), np.array([2, 0, 1, 0, 2, 2, 3, 1, 0])
    indicator = groups[:, None] == np.arange(4)
    expected = (indicator.T @ affinity @ indicator) * (1 - np.eye(4))
    assert contract(affinity, groups) == pytest.approx(expected)


def test_parts_that_gain_nothing_together_are_set_apart():
    affinity = np.zeros((5, 5))
    affinity[0, 1] = affinity[2, 3] = affinity[3, 4] = 1
    affinity[2, 4] = -1
    labels = without_padding(affinity + affinity.T, np.zeros(5, dtype=np.int64))
    assert modules(labels) == [(0, 1), (3, 4)]


def test_exact_method_finds_the_optimum_from_singletons(small_problems):
    for problem in small_problems[::3]:
        alone = np.arange(len(problem.affinity))
        labels, bound, timed_out = solve_exactly(problem.affinity, problem.max_size, alone)
        assert not timed_out
        expected = pytest.approx(problem.optimum, abs=1e3 * problem.rounding_error)
        assert problem.gain_of(labels) == expected
        assert bound == expected


def test_the_ilp_alone_finds_the_optimum(small_problems):
    gainful = [problem for problem in small_problems if problem.affinity.max() > 0]
    for seed, problem in enumerate(gainful[::5]):
        scaled, start = normalised(problem.affinity), problem.random_labels(seed)
        labels, bound = solve_ilp(scaled, problem.capacity, start, Deadline(None))
        expected = pytest.approx(problem.optimum, abs=1e3 * problem.rounding_error)
        assert problem.gain_of(labels) == expected
        assert bound * problem.affinity.max() == expected


def test_exact_method_out_of_time_gives_a_true_bound(small_problems):
    for seed, problem in enumerate(small_problems):
        start = problem.random_labels(seed)
        labels, bound, timed_out = solve_exactly(problem.affinity, problem.max_size, start, 0)
        assert problem.gain_of(labels) >= problem.gain_of(start) - problem.rounding_error
        assert bound >= problem.optimum - 1e3 * problem.rounding_error
        assert timed_out == (bound > gain(problem.affinity, labels))


def test_exact_method_refuses_by_the_largest_connected_set():
    check_tractable(1 - np.eye(80), 5)
    check_tractable(np.kron(np.eye(30), np.ones((10, 10))) - np.eye(300), 5)
    with pytest.raises(DataError, match="81 connected genes"):
        check_tractable(1 - np.eye(81), 5)
