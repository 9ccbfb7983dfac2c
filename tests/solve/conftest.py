"""Small random problems, and answers to them that share no code with the solvers."""

import csv
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pytest

from c3tools.io.exchange.matrix import read_matrix
from c3tools.weights.overlap import overlap_weights

KINDS = {
    "normal": lambda rng, shape: rng.normal(size=shape),
    "mostly attracting": lambda rng, shape: rng.normal(0.7, 1, shape),
    "sparse": lambda rng, shape: rng.normal(-0.9, 1, shape),
    "ties and zeros": lambda rng, shape: rng.integers(-1, 2, shape).astype(float),
    "uneven": lambda rng, shape: rng.normal(size=shape) * 10.0 ** rng.integers(-3, 2, shape),
    "tiny": lambda rng, shape: rng.normal(size=shape) * 1e-9,
    "forbidden pairs": lambda rng, shape: np.where(
        rng.random(shape) < 0.2, -1e12, rng.random(shape)
    ),
}


@dataclass
class SmallProblem:
    affinity: np.ndarray
    max_size: int

    @property
    def capacity(self):
        return min(self.max_size or len(self.affinity), len(self.affinity))

    @property
    def rounding_error(self):
        return 1e-9 * self.affinity.max()

    @cached_property
    def subsets(self):
        """Row `mask` says which genes that bit mask holds."""
        count = len(self.affinity)
        return (np.arange(2**count)[:, None] >> np.arange(count)) & 1

    @cached_property
    def subset_gains(self):
        """Minus infinity for a subset over the size bound."""
        gains = np.einsum("si,ij,sj->s", self.subsets, self.affinity, self.subsets) / 2
        return np.where(self.subsets.sum(axis=1) <= self.capacity, gains, -np.inf)

    @cached_property
    def optimum(self):
        """By dynamic programming over all subsets."""
        masks = np.arange(len(self.subsets))
        best = np.zeros(len(masks))
        for mask in masks[1:]:
            clusters = masks[((masks & ~mask) == 0) & ((masks & mask & -mask) != 0)]
            best[mask] = (self.subset_gains[clusters] + best[mask ^ clusters]).max()
        return best[-1]

    def gain_of(self, labels):
        return sum(
            self.subset_gains[(labels == name) @ 2 ** np.arange(len(labels))]
            for name in set(labels)
        )

    def random_labels(self, seed):
        return np.random.default_rng(seed).permutation(len(self.affinity)) // self.capacity


@pytest.fixture(scope="session")
def small_problems():
    rng = np.random.default_rng(0)
    problems = []
    for draw in KINDS.values():
        for max_size in (2, 3, 4, 5, 7, 0):
            for count in (int(rng.integers(2, 9)), 10):
                upper = np.triu(draw(rng, (count, count)), 1)
                problems.append(SmallProblem(upper + upper.T, max_size))
    return problems


@pytest.fixture
def random_affinity():
    def make(count, mean=0.0, seed=0):
        upper = np.triu(np.random.default_rng(seed).normal(mean, 1, (count, count)), 1)
        return upper + upper.T

    return make


@pytest.fixture(scope="session")
def reference_problem(shared):
    """The overlap model's affinities for a row of expected.tsv, and that row."""

    def load(name, scale):
        with (shared / "reference" / "expected.tsv").open() as handle:
            rows = {(r["matrix"], r["scale"]): r for r in csv.DictReader(handle, delimiter="\t")}
        matrix = read_matrix(shared / "reference" / "matrices" / f"{name}.tsv.gz")
        weights = overlap_weights(matrix.altered, scale, 95)[0]
        total = weights["positive"] + weights["negative"] + np.eye(len(matrix.genes))
        affinity = (weights["positive"] - weights["negative"]) / np.minimum(total, 1)
        return affinity, rows[name, str(scale)]

    return load
