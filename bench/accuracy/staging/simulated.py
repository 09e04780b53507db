"""Scenes that are made from one speaker's clean takes."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from corpus.packs import RATE, Samples

from ..lists import Takes, Tests
from .audio import faster, over_the_telephone, power_ratio, read, speech_extent, write
from .speaking import Spoken, Take, one_at_a_time, phrase, speak
from .stage import Stage

TAKES_A_STREAM = 36
HURRY = 1.3
QUICK_GAP_S = 0.15
JOINED_GAP_S = 0.01


class Distractions(NamedTuple):
    talk: list[Samples]
    music: list[Samples]
    clatter: list[Samples]


@dataclass(frozen=True)
class Speaker:
    """The files are in the stage's folder."""

    group: str
    own: Takes
    crowd: Takes
    """The same words, from other people."""
    tests: Tests
    seed: int


class Lesson(NamedTuple):
    words: list[str]
    enrol: Takes
    """The first half of the words."""
    later: list[Take]


def lesson_of(stage: Stage, speaker: Speaker, rng: np.random.Generator) -> Lesson:
    words = [str(word) for word in rng.permutation(sorted(speaker.own))]
    enrol = {word: speaker.own[word] for word in words[: (len(words) + 1) // 2]}
    tests = [speaker.tests[n] for n in rng.permutation(len(speaker.tests))[:TAKES_A_STREAM]]
    return Lesson(words, enrol, [Take(word, read(stage.out / file)) for file, word in tests])


def _in_threes(takes: list[Take], enrol: Takes, gap_s: float) -> Spoken:
    """The taught words in runs of three, and then the others alone."""
    taught = [take for take in takes if take.word in enrol]
    runs = [taught[n : n + 3] for n in range(0, len(taught), 3)]
    return speak(runs + [[take] for take in takes if take.word not in enrol], gap_s)


def _in_sentences(takes: list[Take], enrol: Takes) -> Spoken:
    """Each taught word before, between or after two others. The three count as one untaught word."""
    others, runs = [take for take in takes if take.word not in enrol], []
    for n, take in enumerate(takes):
        if take.word in enrol:
            runs.append([others[n % len(others)], others[(n + 1) % len(others)]])
            runs[-1].insert(n % 3, take)
    spoken = speak(runs, JOINED_GAP_S)
    return spoken._replace(said=[first | {"word": ""} for first in spoken.said[::3]])


def add_everyday_scenes(stage: Stage, speaker: Speaker, distractions: Distractions) -> None:
    words, enrol, later = lesson_of(stage, speaker, np.random.default_rng(speaker.seed))
    group, alone = speaker.group, one_at_a_time(later)
    hurried = [Take(word, faster(samples, HURRY)) for word, samples in later]
    stage.add("calm", group, enrol, alone)
    stage.add("three-words", group, {word: enrol[word] for word in words[:3]}, alone)
    stage.add("stranger", group, {word: speaker.crowd[word] for word in enrol}, alone)
    stage.add("talk-20", group, enrol, alone, distractions.talk, 20)
    stage.add("talk-10", group, enrol, alone, distractions.talk, 10)
    stage.add("music-10", group, enrol, alone, distractions.music, 10)
    stage.add("room", group, enrol, alone, stage.noise, 10, far=True)
    stage.add("quick", group, enrol, _in_threes(later, enrol, QUICK_GAP_S))
    stage.add("joined", group, enrol, _in_threes(hurried, enrol, JOINED_GAP_S))
    stage.add("in-a-sentence", group, enrol, _in_sentences(hurried, enrol))


def _over_talk(stage: Stage, file: str, talk: list[Samples], rng: np.random.Generator) -> str:
    take = np.pad(read(stage.out / file), RATE // 2)
    behind = stage.behind(rng, talk, len(take), speech_extent(take).power / power_ratio(20))
    return write(stage.out, f"life/takes/over-talk/{file}", take + behind)


def _add_half_phrases(stage: Stage, speaker: Speaker, lesson: Lesson) -> None:
    """Pairs of words are taught as phrases. Each word is said alone, and then each phrase."""

    def joined(first: str, second: str) -> str:
        samples = phrase(read(stage.out / first), read(stage.out / second))
        return write(stage.out, f"life/takes/phrases/{first}", samples)

    pairs = list(zip(lesson.words[0::2], lesson.words[1::2], strict=False))
    enrol = {f"{a} {b}": list(map(joined, speaker.own[a], speaker.own[b])) for a, b in pairs}
    halves = {take.word: take for take in lesson.later}
    wholes = [
        Take(f"{a} {b}", phrase(halves[a].samples, halves[b].samples)) for a, b in pairs if a in halves and b in halves
    ]
    stage.add("half-phrase", speaker.group, enrol, one_at_a_time([*halves.values(), *wholes], cut=False))


def add_mishaps(stage: Stage, speaker: Speaker, distractions: Distractions) -> None:
    """Scenes from the bug reports of similar tools."""
    rng = np.random.default_rng(speaker.seed)
    lesson = lesson_of(stage, speaker, rng)
    group, enrol, alone = speaker.group, lesson.enrol, one_at_a_time(lesson.later)
    spoiled = {word: [_over_talk(stage, file, distractions.talk, rng) for file in enrol[word]] for word in enrol}
    stage.add("clatter-10", group, enrol, alone, distractions.clatter, 10)
    stage.add("telephone", group, enrol, alone._replace(samples=over_the_telephone(alone.samples)))
    stage.add("taught-in-talk", group, spoiled, alone)
    _add_half_phrases(stage, speaker, lesson)
