"""Every source of training speech, as clips."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from corpus.packs import read_pack, read_table, timings_path
from corpus.sources import Clones

from .clips import Clip
from .emotions import emotional_clips
from .english import English
from .mouth import Mouth
from .packages import package_clips
from .repositories import repository_clips

MOUTH_SOUNDS, MOUTH_TAKES = 700, 2


@dataclass(frozen=True)
class Folders:
    corpus: Path
    clones: Path
    work: Path

    @property
    def packages(self) -> Path:
        return self.work / "packages"


def _corpus_clips(corpus: Path, english: English) -> Iterator[Clip]:
    timings = defaultdict(list)
    for row in read_table(timings_path(corpus, "speech-read")):
        timings[int(row["clip"])].append((float(row["start"]), float(row["end"]), english.phonemes(row["word"])))
    for name in ("speech-read", "speech-many-voices", "speech-accented"):
        for number, (row, samples) in enumerate(read_pack(corpus, name)):
            timed = timings[number] if name == "speech-read" else english.timings(samples, row["text"])
            yield Clip(samples, name, row["speaker"], timings=timed)
    for name in ("words-ar", "words-en-crowd", "words-en-phrases"):
        for row, samples in read_pack(corpus, name):
            yield Clip(samples, name, row["speaker"], row["text"])


def all_clips(folders: Folders, rng: np.random.Generator) -> Iterator[Clip]:
    english = English()
    for number in range(MOUTH_SOUNDS * MOUTH_TAKES):
        kind = number // MOUTH_TAKES
        yield Clip(Mouth(np.random.default_rng(kind), rng).sound(), "mouth-sounds", "synthetic", str(kind))
    yield from package_clips(folders.packages, rng)
    yield from repository_clips(Clones(folders.clones), english, rng)
    yield from _corpus_clips(folders.corpus, english)
    yield from emotional_clips(Clones(folders.clones))
