"""Scenes whose later takes really differ from those that teach. Each comes from packs named SCENE-GROUP."""

from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from corpus.packs import RATE, TEACHING_TAKES, read_pack

from ..lists import Takes
from .audio import write
from .speaking import Spoken, Take, one_at_a_time
from .stage import Stage

RECORDED_SCENES = ("later", "mood", "mouth", "strings")


def _speakers(stage: Stage, split: Path, pack: str) -> Iterator[tuple[Takes, Spoken]]:
    enrol: dict[str, Takes] = defaultdict(dict)
    later = defaultdict(list)
    for n, (row, samples) in enumerate(read_pack(split, pack)):
        if int(row["take"]) <= TEACHING_TAKES:
            file = write(stage.out, f"life/takes/{pack}/{n}.wav", np.pad(samples, RATE // 5))
            enrol[row["speaker"]].setdefault(row["text"], []).append(file)
        else:
            later[row["speaker"]].append(Take(row["text"], samples))
    for speaker, takes in later.items():
        shuffled = [takes[n] for n in np.random.default_rng(0).permutation(len(takes))]
        yield dict(sorted(enrol[speaker].items())), one_at_a_time(shuffled, cut=False)


def add_words(stage: Stage, split: Path, pack: str) -> None:
    """Each half of a speaker's words is taught in turn."""
    scene, group = pack.split("-")
    for enrol, spoken in _speakers(stage, split, pack):
        for first in (0, 1):
            stage.add(scene, group, dict(list(enrol.items())[first::2]), spoken)


def add_strings(stage: Stage, split: Path, pack: str) -> None:
    """Every word is taught. A later take holds several, and each of them has the times of the whole."""
    scene, group = pack.split("-")
    for enrol, spoken in _speakers(stage, split, pack):
        said = [string | {"word": word} for string in spoken.said for word in string["word"].split()]
        stage.add(scene, group, enrol, spoken._replace(said=said))
