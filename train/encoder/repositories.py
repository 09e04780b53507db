"""Training speech from the public repositories that no pack holds."""

from collections import Counter
from collections.abc import Iterator
from typing import TypeVar

from corpus.sources import Clones
from numpy.random import Generator

from .clips import SHORTEST_SAMPLES, Clip
from .english import English

Item = TypeVar("Item")

# More voices teach more than more of one voice does.
MOST_SENTENCES_A_VOICE = 25
UNCHECKED_SENTENCES = 700
# Each source's files, and the most takes of a word and in all. One folder holds assorted rhymes, and so is no word.
WORDS = {
    "wake-words": (r"^(?!not-wake|.*Rhymes|heycomputer/en)(?P<text>.*)/[^/]*\.wav$", 60, None),
    "pinyin": (r"^mp3/(?P<text>.*[1-4])\.mp3$", 1, None),
    "japanese": (r"^lib/mp3/.*【(?P<text>.*)】\.mp3$", 9, 1500),
}


def _shuffled(items: list[Item], rng: Generator) -> list[Item]:
    return [items[n] for n in rng.permutation(len(items))]


def _common_voice(clones: Clones, source: str, english: English | None, rng: Generator) -> Iterator[Clip]:
    files = {file.text: file for file in clones.clips(source, r"(?P<text>[^/]+\.mp3)$")}
    said: Counter[str] = Counter()
    for row in _shuffled(clones.lines(source, r"/validated\.tsv$"), rng):
        voice, name, sentence, *_, segment = row.split("\t")
        # The benchmark segment is spoken digits, which are kept for testing.
        if segment or name not in files or said[voice] >= MOST_SENTENCES_A_VOICE:
            continue
        said[voice] += 1
        if len(samples := files.pop(name).read()) > SHORTEST_SAMPLES:
            yield Clip(samples, "common-voice", voice, timings=english.timings(samples, sentence) if english else [])
    for file in _shuffled(list(files.values()), rng)[: UNCHECKED_SENTENCES if english else 0]:
        if len(samples := file.read()) > SHORTEST_SAMPLES:
            yield Clip(samples, "common-voice", speaker="")


def repository_clips(clones: Clones, english: English, rng: Generator) -> Iterator[Clip]:
    yield from _common_voice(clones, "common-voice", None, rng)
    yield from _common_voice(clones, "common-voice-en", english, rng)
    for source, (pattern, most_takes, most) in WORDS.items():
        takes: Counter[str] = Counter()
        for file in _shuffled(clones.clips(source, pattern), rng)[:most]:
            takes[file.text] += 1
            if takes[file.text] <= most_takes and len(samples := file.read()) > SHORTEST_SAMPLES:
                yield Clip(samples, source, source, file.text)
