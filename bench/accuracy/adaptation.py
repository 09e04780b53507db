"""Adaptation, on ten seconds of the speaker's teaching takes, which are never scored."""

from collections import defaultdict
from collections.abc import Callable

import numpy as np
import prepare

from bench import RATE, Bench, Json, by_language, in_parallel

Choice = Callable[[list[str]], list[str]]


def _speech(bench: Bench, takes_by_word: list[list[str]]) -> str:
    takes = [bench.read(files[n]) for n in range(3) for files in takes_by_word if n < len(files)]
    lengths = np.cumsum([end - start for start, end, _ in map(prepare.speech_extent, takes)])
    return bench.write(np.concatenate(takes[: np.searchsorted(lengths, 10 * RATE) + 1]))


def _measure(bench: Bench, conditions: list[str], taught: Choice, spoken: Choice) -> None:
    """`taught` chooses the vocabulary's words, and `spoken` those of the speech that is adapted on."""

    def trial(tasks: tuple[Json, Json]) -> list[tuple[str, str, bool]]:
        task, own = tasks
        words, (tests,) = sorted(own["enrol"]), task["tests"].values()
        enrol = {word: files for word, files in task["enrol"].items() if word in taught(words)}
        vocabulary, speech = bench.cli().enrol(enrol), _speech(bench, [own["enrol"][word] for word in spoken(words)])
        outcomes = []
        for run, flags in (("plain", ()), ("adapted", ("--adapt", speech))):
            try:
                lines = bench.lines("recognize", vocabulary, *(bench.root / file for file, _ in tests), *flags)
            except SystemExit as refusal:
                # Too little speech changes nothing, so the plain run's lines stand.
                if "seconds of speech" not in str(refusal):
                    raise
                print("not adapted:", refusal)
            for line, (_, word) in zip(lines, tests, strict=True):
                is_right = line["best"] == word
                facts = {"named": is_right, "accepted": is_right and line["accepted"]}
                facts = facts if word in enrol else {"untaught": line["accepted"]}
                outcomes += [(f"{name}, {run}", task["lang"], fact) for name, fact in facts.items()]
        return outcomes

    for condition in conditions:
        figures = defaultdict(list)
        for outcomes in in_parallel(trial, zip(bench.speakers(condition), bench.speakers("own-3"), strict=True)):
            for name, language, fact in outcomes:
                figures[name].append((language, fact))
        for name in sorted(figures):
            by_language(f"{condition} {name}", figures[name])


def on_the_same_words(bench: Bench) -> None:
    _measure(bench, ["other-3", "own-3"], taught=list, spoken=list)


def on_other_words(bench: Bench) -> None:
    """Half of the words are taught, and the speech holds only the rest."""
    _measure(bench, ["other-3"], taught=lambda words: words[::2], spoken=lambda words: words[1::2])
