"""The share of a word's other occurrences that rank above its tenth false alarm an hour: the mean over words."""

from statistics import mean

from .bench import Bench
from .command import Line

ALARMS_AN_HOUR = 10
PLACES_A_WORD = 60


def _percent_found(ranked: list[Line], spans: list[tuple[float, float]], alarms_left: int) -> float:
    seen: set[int] = set()
    for place in ranked:
        middle = (place["start"] + place["end"]) / 2
        inside = {n for n, (start, end) in enumerate(spans) if start <= middle <= end} - seen
        seen |= inside
        alarms_left -= not inside
        if alarms_left < 0:
            break
    # The first occurrence is the one that was taught.
    return 100 * len(seen - {0}) / (len(spans) - 1)


def measure(bench: Bench) -> None:
    command, tasks = bench.command, bench.material.tasks
    task = tasks["search"]
    places = command.lines("search", command.enrol(task["enrol"]), command.root / task["audio"], "--top", PLACES_A_WORD)
    places.sort(key=lambda place: -place["score"])
    alarms = int(ALARMS_AN_HOUR * tasks["background"][task["audio"]] / 3600)
    found = [
        _percent_found([place for place in places if place["word"] == word], spans, alarms)
        for word, spans in task["spans"].items()
    ]
    print({"found": round(mean(found), 1), "words": len(found)})
