"""The fitted scorer: a few small neural networks, averaged, kept as a JSON file of numbers."""

from collections.abc import Sequence
from itertools import starmap
from pathlib import Path
from struct import Struct

import msgspec
import numpy as np
from numpy.typing import NDArray

from coteja.errors import StorageError

Matrix = NDArray[np.float32]


class Layer(msgspec.Struct):
    """For each network: `weights[input][output]` and `biases[output]`."""

    weights: list[list[list[float]]]
    biases: list[list[float]]


class Parameters(msgspec.Struct):
    features: list[str]
    low: list[float]  # evidence outside the range seen in fitting is brought back into it
    high: list[float]
    layers: list[Layer]


class Model:
    def __init__(self, parameters: Parameters) -> None:
        self.features = tuple(parameters.features)
        self._pack = Struct(f"{len(self.features)}f").pack
        self._low = np.array(parameters.low, np.float32)
        self._high = np.array(parameters.high, np.float32)
        self._layers = [
            (np.array(layer.weights, np.float32), np.array(layer.biases, np.float32)[:, None, :])
            for layer in parameters.layers
        ]

    @classmethod
    def load(cls, path: Path, features: Sequence[str]) -> "Model":
        model = cls(msgspec.json.decode(path.read_bytes(), type=Parameters))
        if model.features != tuple(features):
            raise StorageError(f"{path}: fitted on other evidence; fit it again")
        return model

    def log_odds(self, rows: Sequence[Sequence[float]] | Matrix) -> list[float]:
        """For each row of evidence, the log odds of "the same" against "not in the file"."""
        if not len(rows):
            return []
        if not isinstance(rows, np.ndarray):  # several times quicker than NumPy's own conversion
            rows = np.frombuffer(b"".join(starmap(self._pack, rows)), np.float32)
        values = np.minimum(np.maximum(rows.reshape(-1, len(self.features)), self._low), self._high)
        for weights, biases in self._layers[:-1]:
            values = np.maximum(values @ weights + biases, 0)
        weights, biases = self._layers[-1]
        odds: list[float] = (values @ weights + biases).mean(axis=0)[:, 0].tolist()
        return odds
