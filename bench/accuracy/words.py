"""Naming each take, among one speaker's words."""

from .bench import Bench, in_parallel
from .lists import WordsTask
from .rates import Rate

CONDITIONS = ("own-1", "own-3", "room-1", "room-3", "other-3", "crowd-3")


def print_named(bench: Bench, tasks: list[WordsTask]) -> None:
    """The share that is named right, of tasks that have one condition."""

    def trial(task: WordsTask) -> list[tuple[str, bool]]:
        (tests,) = task["tests"].values()
        lines = bench.command.recognise(task["enrol"], [file for file, _ in tests])
        return [(task["lang"], line["best"] == word) for line, (_, word) in zip(lines, tests, strict=True)]

    print(Rate(outcome for outcomes in in_parallel(trial, tasks) for outcome in outcomes))


def measure(bench: Bench) -> None:
    for condition in bench.chosen(CONDITIONS):
        print(f"{condition:9}", end="")
        print_named(bench, bench.speakers(condition))
