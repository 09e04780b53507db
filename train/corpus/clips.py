"""Clips, and ways to choose among them."""

import random
from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace

from .packs import TEACHING_TAKES, Samples


@dataclass(frozen=True)
class Clip:
    source: str
    read: Callable[[], Samples]
    """Called late, since most of a source's clips are never chosen."""
    speaker: str = ""
    text: str = ""
    take: int = 0

    def holding(self, samples: Samples) -> "Clip":
        return replace(self, read=lambda: samples)


def sample(clips: list[Clip], count: int) -> list[Clip]:
    chosen = random.Random(0).sample(clips, min(count, len(clips)))
    return sorted(chosen, key=lambda clip: (clip.speaker, clip.text, clip.take))


def numbered(clips: Iterable[Clip], first: int = 1) -> list[Clip]:
    return [replace(clip, take=take) for take, clip in enumerate(clips, first)]


def _by_speaker_and_word(clips: Iterable[Clip]) -> dict[str, dict[str, list[Clip]]]:
    grouped: dict[str, dict[str, list[Clip]]] = defaultdict(lambda: defaultdict(list))
    for clip in sorted(clips, key=lambda clip: (clip.speaker, clip.text)):
        grouped[clip.speaker][clip.text].append(clip)
    return grouped


def first_and_last_takes(clips: list[Clip], speakers: slice) -> list[Clip]:
    """A word's first three takes and up to three of its last, for speakers who have eight words with both."""
    said = _by_speaker_and_word(sorted(clips, key=lambda clip: clip.take))
    vocabularies = [[takes for takes in words.values() if len(takes) > TEACHING_TAKES] for words in said.values()]
    return [
        clip
        for vocabulary in [vocabulary for vocabulary in vocabularies if len(vocabulary) >= 8][speakers]
        for takes in vocabulary
        for clip in numbered(takes[:TEACHING_TAKES] + takes[TEACHING_TAKES:][-3:])
    ]


def taught_and_tested(teaching: list[Clip], testing: list[Clip]) -> list[Clip]:
    """Two or three takes that teach and up to four that test, for speakers who have four words with both."""
    tests, chosen = _by_speaker_and_word(testing), []
    for speaker, words in _by_speaker_and_word(teaching).items():
        usable = [word for word, takes in words.items() if len(takes) >= 2 and tests[speaker][word]]
        if len(usable) >= 4:
            for word in usable:
                chosen += numbered(words[word][:TEACHING_TAKES])
                chosen += numbered(tests[speaker][word][:4], TEACHING_TAKES + 1)
    return chosen
