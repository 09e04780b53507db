"""Pops and clicks: how many are caught and how soon, and what else sets off a mouth sound."""

from collections.abc import Sequence
from statistics import median

from corpus.nonverbal import HALVES

from .alarms import count_alarms
from .bench import Bench
from .command import Line
from .life import listen_to, streams_of, tally
from .lists import Stream, Takes
from .rates import Obedience, Rate
from .staging.mouth import CLICK_SCENES

IN_TIME_S = 0.18
SAME_CLICK_S = 0.12
"""A detection answers for a click that starts this close to it."""
EVERY_NTH_PERSON = 3


def _delays(stream: Stream, lines: list[Line]) -> list[float | None]:
    """From each click's start to its report."""
    own = (
        [line["at"] for line in lines if abs(line["start"] - said["start"]) < SAME_CLICK_S] for said in stream["said"]
    )
    return [times[0] - said["start"] if times else None for times, said in zip(own, stream["said"], strict=True)]


def measure(bench: Bench) -> None:
    scenes = bench.material.mouth
    for scene in bench.chosen(CLICK_SCENES):
        hit, in_time, delays, further = Rate(), Rate(), [], 0
        for stream, lines in listen_to(bench.command.listen, streams_of(scenes, scene)[:: bench.every]):
            further += len(lines)
            for delay in _delays(stream, lines):
                hit.add(stream["group"], delay is not None)
                in_time.add(stream["group"], delay is not None and delay <= IN_TIME_S)
                delays += [] if delay is None else [delay]
        print(
            f"{scene:15}hit {hit}   in time {in_time}   {1000 * median(delays):.0f} ms   {further - len(delays)} further events"
        )

    for scene in bench.chosen(("click-words",)):
        streams = streams_of(scenes, scene)[:: bench.every]
        without: list[Stream] = [
            s | {"enrol": {w: takes for w, takes in s["enrol"].items() if w != "click"}} for s in streams
        ]
        for name, chosen in (("words", without), ("with a click", streams)):
            counts = Obedience()
            for stream, lines in listen_to(bench.command.listen, chosen):
                tally(stream, lines, counts)
            print(f"{name:15}{counts.figures()}")


def _print_alarms(bench: Bench, name: str, vocabularies: list[Takes], halves: Sequence[str]) -> None:
    listen, chosen = bench.command.listen, vocabularies[:: bench.every]
    usual = bench.material.scenes["background"]
    _, usual_counts = count_alarms(listen, chosen, usual)
    for half in halves:
        further = {file: seconds for file, seconds in bench.material.mouth["background"].items() if half in file}
        counts = usual_counts | count_alarms(listen, chosen, further)[1]
        hours = sum((usual | further).values()) / 3600 * len(chosen)
        print(f"{f'{name}, {half}':22}{sum(counts.values()) / hours:.2f} an hour  ", counts)


def alarms(bench: Bench) -> None:
    """In dev's background, with coughs, laughter, breaths, typing and more talk added."""
    _print_alarms(bench, "mouth sounds", [stream["enrol"] for stream in streams_of(bench.material.scenes, "mouth")], HALVES)
    clicks = [stream["enrol"] for stream in streams_of(bench.material.mouth, "click") if stream["group"] == "unseen"]
    _print_alarms(bench, "clicks", clicks[::EVERY_NTH_PERSON], ["unseen"])
