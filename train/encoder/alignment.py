"""Dynamic time warping between takes, for the targets and the word loss."""

import numpy as np
from numba import njit

from .frontend import Floats, Indices


@njit(cache=True)
def path_weights(similarity: Floats) -> Floats:
    """Weights that sum to one along the best path."""
    (rows, columns), weights = similarity.shape, np.zeros_like(similarity)
    total = np.full((rows + 1, columns + 1), -1e9, np.float32)
    total[0, 0] = 0
    for i in range(rows):
        for j in range(columns):
            gain = similarity[i, j] - 1
            total[i + 1, j + 1] = max(total[i, j] + 2 * gain, max(total[i, j + 1], total[i + 1, j]) + gain - 0.05)
    i, j = rows - 1, columns - 1
    while i >= 0 and j >= 0:
        diagonal = total[i, j] + similarity[i, j] - 1 >= max(total[i, j + 1], total[i + 1, j]) - 0.05
        weights[i, j] = (2 if diagonal else 1) / (rows + columns)
        if diagonal:
            i, j = i - 1, j - 1
        elif total[i, j + 1] > total[i + 1, j]:
            i -= 1
        else:
            j -= 1
    return weights


@njit(cache=True)
def paths_between(similarity: Floats, edges: Indices) -> tuple[Indices, Indices, Floats]:
    """The steps of the best path between each two takes: the flat cell, the flat number of the pair, and the weight."""
    takes, steps = len(edges) - 1, 0
    places, weights = np.zeros((2, takes * edges[-1]), np.int64), np.zeros(takes * edges[-1], np.float32)
    for a in range(takes):
        for b in range(a):
            path = path_weights(similarity[edges[a] : edges[a + 1], edges[b] : edges[b + 1]].copy())
            for (i, j), weight in np.ndenumerate(path):
                if weight:
                    places[0, steps], places[1, steps] = (edges[a] + i) * edges[-1] + edges[b] + j, a * takes + b
                    weights[steps] = weight
                    steps += 1
    return places[0, :steps], places[1, :steps], weights[:steps]
