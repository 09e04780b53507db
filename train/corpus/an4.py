"""Digits that people really said in strings, from AN4. It has no digits said alone, so the takes are cut out."""

import re
from collections import defaultdict
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from .alignment import Aligner
from .clips import Clip, numbered
from .packs import RATE, TEACHING_TAKES, Samples
from .sources import Clones

DIGITS = {"zero", "oh", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine"}
SHORTEST_STRING = 3
SMALLEST_VOCABULARY = 7
FADE_SAMPLES = 80


class Cut(NamedTuple):
    utterance: Clip
    digit: str
    samples: Samples


def _utterances_by_speaker(clones: Clones) -> list[list[Clip]]:
    texts = {}
    for line in clones.lines("an4", r"^etc/an4_(train|test)\.transcription$"):
        *words, name = re.sub(r"</?s>|[()]", "", line).lower().split()
        texts[name] = " ".join(words)
    speakers = defaultdict(list)
    for clip in clones.clips("an4", r"^wav/\w+/(?P<speaker>\w+)/(?P<text>[\w-]+)\.wav$"):
        speakers[clip.speaker].append(replace(clip, text=texts[clip.text]))
    return list(speakers.values())


def _is_string(utterance: Clip) -> bool:
    words = utterance.text.split()
    return len(words) >= SHORTEST_STRING and DIGITS.issuperset(words)


def _cut_digits(aligner: Aligner, utterance: Clip) -> list[Cut]:
    if DIGITS.isdisjoint(utterance.text.split()):
        return []
    samples, cuts = utterance.read(), []
    for word, start, end in aligner.align(samples, utterance.text):
        if word in DIGITS:
            piece = samples[round(start * RATE) : round(end * RATE)]
            to_edge = np.minimum(np.arange(len(piece)), np.arange(len(piece))[::-1])
            cuts.append(Cut(utterance, word, piece * np.minimum(1, to_edge / FADE_SAMPLES)))
    return cuts


def _lesson(string: Clip, cuts: list[Cut]) -> list[Clip]:
    """The string, and the takes that teach for it, all from other utterances. Empty if they are too few."""
    takes = defaultdict(list)
    # The longest are the most like a word said alone.
    for cut in sorted(cuts, key=lambda cut: -len(cut.samples)):
        if cut.utterance is not string:
            takes[cut.digit].append(replace(string.holding(cut.samples), text=cut.digit))
    if len(takes) < SMALLEST_VOCABULARY or not takes.keys() >= set(string.text.split()):
        return []
    taught = [clip for digit in sorted(takes) for clip in numbered(takes[digit][:TEACHING_TAKES])]
    return taught + numbered([string], TEACHING_TAKES + 1)


def digit_strings(clones: Clones) -> list[Clip]:
    """Each string has a vocabulary of its own, and so counts as a speaker."""
    aligner, clips = Aligner(), []
    for utterances in _utterances_by_speaker(clones):
        if strings := list(filter(_is_string, utterances)):
            cuts = [cut for utterance in utterances for cut in _cut_digits(aligner, utterance)]
            for n, string in enumerate(strings):
                clips += [replace(clip, speaker=f"{string.speaker}{n}") for clip in _lesson(string, cuts)]
    return clips
