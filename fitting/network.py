"""Fit small networks that share a query's probability among its candidates and "none of them"."""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from pathlib import Path
from typing import Any

import msgspec
import numpy as np
from numpy.typing import NDArray

from coteja.reconcile.matching.model import Layer, Matrix, Parameters

Indexes = NDArray[np.intp]


@dataclass(frozen=True)
class Examples:
    """Rows of evidence, in consecutive groups of rival candidates; one row a group may be right."""

    rows: Matrix
    right: NDArray[np.bool_]
    sizes: Indexes  # of each group, at least 1
    weights: Matrix  # of each group

    def take(self, groups: Indexes) -> "Examples":
        sizes = self.sizes[groups]
        offsets = self.starts[groups] - (np.cumsum(sizes) - sizes)
        rows = np.repeat(offsets, sizes) + np.arange(sizes.sum())
        return Examples(self.rows[rows], self.right[rows], sizes, self.weights[groups])

    @cached_property
    def starts(self) -> Indexes:
        return np.cumsum(self.sizes) - self.sizes


@dataclass(frozen=True)
class Recipe:
    networks: int = 4
    hidden: tuple[int, ...] = (48, 16)
    steps: int = 2_500
    batch: int = 256
    rate: float = 0.006
    decay: float = 0.15
    dropout: float = 0.05  # of inputs, so that no one piece of evidence is leant on


def probabilities(log_odds: Matrix, sizes: Indexes) -> Matrix:
    odds = np.exp(np.clip(log_odds, -30, 30))
    totals = 1 + np.add.reduceat(odds, np.cumsum(sizes) - sizes)
    return np.asarray(odds / np.repeat(totals, sizes), np.float32)


def fit(examples: Examples, features: tuple[str, ...], recipe: Recipe) -> Parameters:
    rows = examples.rows
    low, high = rows.min(axis=0), rows.max(axis=0)
    mean = rows.mean(axis=0)
    # A rare flag's tiny deviation would blow it up.
    scale = np.maximum(rows.std(axis=0), np.maximum((high - low) / 4, 1e-3))
    scaled = Examples((rows - mean) / scale, examples.right, examples.sizes, examples.weights)
    networks = [_fit_one(scaled, recipe, seed) for seed in range(recipe.networks)]
    for network in networks:  # fold the scaling into the first layer
        network[0] /= scale[:, None]
        network[1] -= mean @ network[0]
    layers = [
        Layer(*(_rounded([network[at + part] for network in networks]) for part in (0, 1)))
        for at in range(0, len(networks[0]), 2)
    ]
    return Parameters(list(features), _rounded(low), _rounded(high), layers)


def save(parameters: Parameters, path: Path) -> None:
    path.write_bytes(msgspec.json.encode(parameters) + b"\n")


def _rounded(values: object) -> Any:
    return np.asarray(values, np.float64).round(4).tolist()


def _fit_one(examples: Examples, recipe: Recipe, seed: int) -> list[Matrix]:
    """AdamW, drawing groups by their weights. Returns each layer's weights and biases in turn."""
    random = np.random.default_rng(seed)
    network = []
    for inputs, outputs in pairwise((examples.rows.shape[1], *recipe.hidden, 1)):
        weights = random.normal(0, inputs**-0.5, (inputs, outputs))
        network += [weights.astype(np.float32), np.zeros(outputs, np.float32)]
    means, squares = ([np.zeros_like(part) for part in network] for _ in range(2))
    chances = examples.weights.astype(np.float64)
    draws = random.choice(len(chances), (recipe.steps, recipe.batch), p=chances / chances.sum())
    for step, groups in enumerate(draws, 1):
        batch = examples.take(groups)
        kept = random.random((recipe.batch, batch.rows.shape[1]), np.float32) >= recipe.dropout
        rows = batch.rows * np.repeat(kept, batch.sizes, axis=0) / np.float32(1 - recipe.dropout)
        rate = recipe.rate * min(step / 100, 1.01 - step / recipe.steps)
        gradients = _gradients(network, rows, batch)
        for part, gradient, mean, square in zip(network, gradients, means, squares, strict=True):
            mean += 0.1 * (gradient - mean)
            square += 0.01 * (gradient * gradient - square)
            part -= rate * mean / (np.sqrt(square / (1 - 0.99**step)) + 1e-6)
            if part.ndim == 2:
                part *= 1 - rate * recipe.decay
    return network


def _gradients(network: list[Matrix], rows: Matrix, batch: Examples) -> list[Matrix]:
    inputs = [rows]
    for at in range(0, len(network) - 2, 2):
        inputs.append(np.maximum(inputs[-1] @ network[at] + network[at + 1], 0))
    log_odds = (inputs[-1] @ network[-2] + network[-1])[:, 0]
    error = (probabilities(log_odds, batch.sizes) - batch.right)[:, None] / len(batch.sizes)
    gradients: list[Matrix] = []
    for at in reversed(range(len(inputs))):
        gradients[:0] = [np.asarray(inputs[at].T @ error, np.float32), error.sum(axis=0)]
        if at:
            error = (error @ network[2 * at].T) * (inputs[at] > 0)
    return gradients
