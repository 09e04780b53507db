"""Detections in recordings where nothing is meant."""

from collections.abc import Callable, Iterable
from typing import TypeAlias

from .bench import in_parallel
from .command import Line
from .lists import Background, Takes

Listen: TypeAlias = Callable[[Takes, str], list[Line]]
"""What is detected in a file, by the vocabulary of some takes."""


def first_of_each(vocabularies: Iterable[tuple[str, Takes]]) -> list[Takes]:
    """Each group's first vocabulary."""
    first: dict[str, Takes] = {}
    for group, takes in vocabularies:
        first.setdefault(group, takes)
    return list(first.values())


def count_alarms(listen: Listen, vocabularies: list[Takes], background: Background) -> tuple[float, dict[str, int]]:
    """Alarms an hour for one vocabulary, and their number in each file for all."""
    trials = [(takes, file) for file in background for takes in vocabularies]
    counts = dict.fromkeys(background, 0)
    for (_, file), lines in zip(trials, in_parallel(lambda trial: listen(*trial), trials), strict=True):
        counts[file] += len(lines)
    hours = sum(background.values()) / 3600 * len(vocabularies)
    return round(sum(counts.values()) / hours, 2), counts
