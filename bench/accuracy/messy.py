"""own-3 when the takes or the tests are recorded badly."""

from collections.abc import Callable

import numpy as np
from corpus.packs import RATE
from scipy.signal import resample_poly

from .bench import Bench
from .lists import WordsTask
from .words import print_named


def measure(bench: Bench) -> None:
    def narrow(file: str) -> str:
        return bench.write(resample_poly(bench.read(file), 1, 2), RATE // 2)

    def quiet(file: str) -> str:
        samples = bench.read(file)
        return bench.write(samples * 10 ** (-45 / 20) / (np.abs(samples).max() + 1e-9))

    def thumped(file: str) -> str:
        """A knock at twice the word's peak, in 150 ms put before the take."""
        samples, time = bench.read(file), np.arange(RATE * 3 // 20) / RATE
        knock = (np.cos(2 * np.pi * 70 * time) + 0.4 * np.sin(2 * np.pi * 310 * time)) * np.exp(-time / 0.02)
        return bench.write(np.concatenate([2 * np.abs(samples).max() * knock, samples]))

    def spoiled(task: WordsTask, takes: Callable[[str], str], tests: Callable[[str], str]) -> WordsTask:
        return task | {
            "enrol": {word: [takes(file) for file in files] for word, files in task["enrol"].items()},
            "tests": {"own-3": [(tests(file), word) for file, word in task["tests"]["own-3"]]},
        }

    conditions: dict[str, tuple[Callable[[str], str], Callable[[str], str]]] = {
        "as recorded": (str, str),
        "tests at 8 kHz": (str, narrow),
        "takes at 8 kHz": (narrow, str),
        "takes and tests at -45 dBFS": (quiet, quiet),
        "takes that open with a thump": (thumped, str),
    }
    for name, (takes, tests) in conditions.items():
        print(f"{name:30}", end="")
        print_named(bench, [spoiled(task, takes, tests) for task in bench.speakers("own-3")])
