"""Percentages, as means over groups, so that a language with many takes counts no more than one with few."""

from collections import defaultdict
from collections.abc import Iterable
from statistics import mean, median

PATIENCE_S = 0.9
"""How long after a word its detection still counts."""


class Rate:
    def __init__(self, outcomes: Iterable[tuple[str, bool]] = ()) -> None:
        self._groups: dict[str, list[float]] = defaultdict(list)
        for group, outcome in outcomes:
            self.add(group, outcome)

    def add(self, group: str, outcome: bool) -> None:
        self._groups[group].append(100.0 * outcome)

    def __len__(self) -> int:
        return sum(map(len, self._groups.values()))

    @property
    def percent(self) -> float:
        return round(mean(map(mean, self._groups.values())), 1)

    def __str__(self) -> str:
        detail = "  ".join(f"{group} {mean(values):5.1f}" for group, values in self._groups.items())
        return f"{self.percent:5.1f}   {detail}   (of {len(self)})"


class Obedience:
    """How an open microphone answered what was said."""

    def __init__(self) -> None:
        self.hit, self.untaught = Rate(), Rate()
        self.wrong = 0
        """Detections that were mistaken or repeated."""
        self.delays: list[float] = []

    def figures(self) -> dict[str, float]:
        figures = {name: rate.percent for name, rate in (("hit", self.hit), ("untaught", self.untaught)) if rate}
        if self.hit:
            figures["wrong"] = round(100 * self.wrong / len(self.hit), 1)
        if self.delays:
            figures["delay_ms"] = round(1000 * median(self.delays))
        return figures
