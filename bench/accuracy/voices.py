"""Look-alike warnings, and only-my-voice."""

from collections import Counter

import numpy as np

from .bench import Bench, in_parallel
from .lists import WordsTask
from .rates import Rate

NEAR_PAIRS = [set(pair.split()) for pair in ("北京 背景", "上海 商行", "中国 总工", "复旦 饭店", "语言 语音")]


def look_alikes(bench: Bench) -> None:
    def check(task: WordsTask) -> tuple[list[set[str]], list[set[str]]]:
        """The pairs that are warned of, and those that are really confused, in quiet or in a room."""
        tests = task["tests"]["own-3"] + task["tests"]["room-3"]
        heard = [line["best"] for line in bench.command.recognise(task["enrol"], [file for file, _ in tests])]
        confused = [{best, word} for best, (_, word) in zip(heard, tests, strict=True) if best not in (word, None)]
        warnings = bench.command.lines("check", bench.command.enrol(task["enrol"]))
        return [set(line["words"]) for line in warnings], confused

    tasks = bench.speakers("own-3", "room-3")
    results = list(zip(tasks, in_parallel(check, tasks), strict=True))
    mandarin = [warned[:1] for task, (warned, _) in results if task["lang"] == "zh"]
    print(f"Mandarin: a near pair first for {sum(w[0] in NEAR_PAIRS for w in mandarin if w)} of {len(mandarin)}")
    print("German warnings by speaker:", [len(warned) for task, (warned, _) in results if task["lang"] == "de"])
    counts: Counter[str] = Counter()
    for task, (warned, confused) in results:
        counts["pairs"] += len(task["enrol"]) * (len(task["enrol"]) - 1) // 2
        counts["warned"] += len(warned)
        counts["warned and confused"] += sum(pair in confused for pair in warned)
        counts["confused pairs"] += len(set(map(frozenset, confused)))
        counts["errors"] += len(confused)
        counts["errors in warned pairs"] += sum(pair in warned for pair in confused)
    print(dict(counts))


def only_my_voice(bench: Bench, takes: int = 3, condition: str = "own-3") -> None:
    """Every teacher's later takes, and as many takes of the same words by the language's other speakers."""
    tasks = bench.speakers(condition)

    def trial(task: WordsTask) -> list[list[tuple[str, bool]]]:
        own = [file for file, _ in task["tests"][condition]]
        others = [t["tests"][condition] for t in tasks if t["lang"] == task["lang"] and t is not task]
        theirs = [file for tests in others for file, word in tests if word in task["enrol"]]
        theirs = list(np.random.default_rng(0).permutation(theirs)[: max(60, len(own))])
        enrol = {word: taught[:takes] for word, taught in task["enrol"].items()}
        lines = bench.command.with_flags("--only-my-voice").recognise(enrol, own + theirs)
        passed = [(task["lang"], line["accepted"]) for line in lines]
        return [passed[: len(own)], passed[len(own) :]]

    results = in_parallel(trial, tasks)
    for side, name in enumerate(("the teacher passes", "others pass")):
        print(f"{name:20}{Rate(outcome for result in results for outcome in result[side])}")
