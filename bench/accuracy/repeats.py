"""Teaching by repetition."""

from collections import Counter, defaultdict

import numpy as np
from corpus.packs import RATE, read_pack, read_table, timings_path

from .bench import Bench, in_parallel
from .command import CommandError, Line
from .staging.audio import speech_extent
from .words import print_named

PAIRS = 200


def _repeats(bench: Bench, *files: str) -> list[Line]:
    try:
        return bench.command.lines("repeats", *files, "--output", bench.command.new_folder())
    except CommandError:
        return []


def _in_one_breath(bench: Bench, files: list[str]) -> str:
    """Joins takes, with 50 ms left on each side."""
    takes = [bench.read(file) for file in files]
    extents = map(speech_extent, takes)
    tight = [
        x[max(0, start - RATE // 20) : end + RATE // 20] for x, (start, end, _) in zip(takes, extents, strict=True)
    ]
    return bench.write(np.pad(np.concatenate(tight), RATE // 5))


def joined_takes(bench: Bench) -> None:
    """Each word's three takes in one breath. A word not found counts as never right."""

    def found(files: list[str]) -> list[str]:
        return [line["take"] for line in _repeats(bench, _in_one_breath(bench, files))]

    tasks = bench.speakers("own-3")
    takes = [dict(zip(task["enrol"], in_parallel(found, task["enrol"].values()), strict=True)) for task in tasks]
    print("words by takes found:", np.bincount([len(files) for words in takes for files in words.values()]))
    print("separate takes: ", end="")
    print_named(bench, tasks)
    print("found takes:    ", end="")
    enrols = [{word: files for word, files in words.items() if files} for words in takes]
    print_named(bench, [task | {"enrol": enrol} for task, enrol in zip(tasks, enrols, strict=True)])


def many_repeats(bench: Bench) -> None:
    """All of a word's takes, taught and tested, in one breath: for each speaker's first three words."""

    def is_counted_right(files: list[str]) -> bool:
        return len(_repeats(bench, _in_one_breath(bench, files))) == len(files)

    words = [
        files + [file for file, said in task["tests"]["own-3"] if said == word]
        for task in bench.speakers("own-3")
        for word, files in list(task["enrol"].items())[:3]
    ]
    print("words by times said:", np.bincount(list(map(len, words))))
    print(f"as many were found as were said for {sum(in_parallel(is_counted_right, words))} of {len(words)}")


def no_repeats(bench: Bench) -> None:
    """Three different words of one speaker in one breath, in which nothing should be found."""
    rng = np.random.default_rng(0)
    firsts = [[files[0] for files in task["enrol"].values()] for task in bench.speakers("own-3")]
    breaths = [_in_one_breath(bench, list(rng.permutation(files)[:3])) for files in firsts for _ in range(3)]
    found = in_parallel(lambda file: bool(_repeats(bench, file)), breaths)
    print(f"a repeat was found in {sum(found)} of {len(found)} recordings that have none")


def shared_word(bench: Bench) -> None:
    """Pairs of one reader's sentences that share one word of six letters or more, each cut to 6 s around it."""
    train = bench.material.split("train")
    clips = read_pack(train, "speech-read")
    said = defaultdict(list)
    for row in read_table(timings_path(train, "speech-read")):
        said[int(row["clip"])].append((row["word"], float(row["start"]), float(row["end"])))
    places = defaultdict(list)
    for clip, words in said.items():
        for word, start, end in words:
            near = [(w, s, e) for w, s, e in words if s > start - 3 and e < end + 3]
            places[clips[clip][0]["speaker"], word].append((clip, near, start, end))
    pairs = []
    for (_, word), (first, *others) in places.items():
        if others and len(word) >= 6 and first[0] != others[-1][0]:
            shared = {w for w, _, _ in first[1] if len(w) >= 6} & {w for w, _, _ in others[-1][1]}
            pairs += [(first, others[-1])] if shared == {word} else []

    def outcome(number: int) -> str:
        files, spans = [], []
        for clip, near, start, end in pairs[number]:
            begins = near[0][1]
            files.append(bench.write(clips[clip][1][int(begins * RATE) : int(near[-1][2] * RATE)]))
            spans.append((start - begins, end - begins))
        lines = _repeats(bench, *files)
        is_right = all(
            any(n["file"] == file and min(n["end"], end) - max(n["start"], start) > (end - start) / 2 for n in lines)
            for file, (start, end) in zip(files, spans, strict=True)
        )
        return "the shared word" if is_right else "something else" if lines else "nothing"

    print("found:", dict(Counter(in_parallel(outcome, np.random.default_rng(0).permutation(len(pairs))[:PAIRS]))))
