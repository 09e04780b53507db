"""The open microphone over light noise. Half of a speaker's words are taught, and they say all of them."""

import json
import math
from functools import cache, partial

import numpy as np
from corpus.packs import RATE, read_clips

from .alarms import Listen, count_alarms, first_of_each
from .bench import Bench, in_parallel
from .command import Line
from .lists import Background, ListeningTask, Said, Takes
from .rates import PATIENCE_S, Obedience
from .staging.audio import echoing, noise_bed, power_ratio
from .staging.tasks import ROOM_SNR_DB


def _tally(task: ListeningTask, lines: list[Line], counts: Obedience) -> None:
    """Unlike in a scene, a detection may answer for two words whose windows overlap."""
    counts.wrong += len(lines)
    for said in task["said"]:
        near = [line for line in lines if said["start"] <= line["at"] <= said["end"] + PATIENCE_S]
        if said["word"] in task["enrol"]:
            near = [line for line in near if line["word"] == said["word"]][:1]
            counts.hit.add(task["lang"], bool(near))
            counts.delays += [line["at"] - said["end"] for line in near]
        else:
            counts.untaught.add(task["lang"], bool(near))
        counts.wrong -= len(near)


def _figures(listen: Listen, tasks: list[ListeningTask], background: Background) -> dict[str, float]:
    counts = Obedience()
    for task, lines in zip(tasks, in_parallel(lambda task: listen(task["enrol"], task["audio"]), tasks), strict=True):
        _tally(task, lines, counts)
    per_hour, _ = count_alarms(listen, first_of_each((task["lang"], task["enrol"]) for task in tasks), background)
    return counts.figures() | {"alarms_per_hour": per_hour}


def measure(bench: Bench, takes: int = 3) -> None:
    tasks = [task | {"enrol": {word: files[:takes] for word, files in task["enrol"].items()}} for task in bench.streams]
    print(_figures(bench.command.listen, tasks, bench.material.tasks["background"]))


def curve(bench: Bench) -> None:
    """Listens once at the highest sensitivity, and then keeps what each lower one would have accepted."""
    command = bench.command.with_flags("--sensitivity", 1)
    heard = cache(lambda takes, file: command.listen(json.loads(takes), file))

    def listen(sensitivity: float, takes: Takes, file: str) -> list[Line]:
        least = 1 / (1 + math.exp(10 * (sensitivity - 0.5)))
        return [line for line in heard(json.dumps(takes), file) if line["confidence"] >= least]

    for tenths in range(10, -1, -1):
        print(tenths / 10, _figures(partial(listen, tenths / 10), bench.streams, bench.material.tasks["background"]))


def room(bench: Bench) -> None:
    """As the room condition of `words`, with the noise 10 dB under the median word, or else under the whole."""
    rng = np.random.default_rng(0)
    rooms, noises = (read_clips(bench.material.split("dev"), pack) for pack in ("rooms", "noise"))

    def in_a_room(file: str, said: list[Said]) -> str:
        wet = echoing(rng, bench.read(file), rooms)
        words = [wet[int(word["start"] * RATE) : int(word["end"] * RATE)] for word in said] or [wet]
        power = np.median([np.mean(word**2) for word in words]) / power_ratio(ROOM_SNR_DB)
        return bench.write(wet + noise_bed(rng, noises, len(wet), power))

    tasks = [task | {"audio": in_a_room(task["audio"], task["said"])} for task in bench.streams]
    background = {in_a_room(file, []): seconds for file, seconds in bench.material.tasks["background"].items()}
    print(_figures(bench.command.listen, tasks, background))
