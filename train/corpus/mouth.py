"""Clicks, pops, hisses and hums, which were recorded five of a kind to a file."""

import re
from dataclasses import replace
from itertools import pairwise

import numpy as np
from scipy.ndimage import binary_closing, find_objects, label, uniform_filter1d

from .clips import Clip, numbered
from .packs import RATE
from .sources import Clones

TAKES = 5
VOCABULARY_SIZE = 6
STEP = RATE // 200
LOUD_RANGE_DB = 25
SHORTEST_GAP_STEPS = 50


def _bursts(clip: Clip) -> list[Clip]:
    """The separate sounds in one file, each with the quiet around it."""
    samples = clip.read()
    level = 10 * np.log10(uniform_filter1d(np.diff(samples).astype(float) ** 2, 2 * STEP).clip(1e-12))[::STEP]
    # Closing would wear away a burst at either end of the file.
    margin = 2 * SHORTEST_GAP_STEPS
    loud = binary_closing(np.pad(level > level.max() - LOUD_RANGE_DB, margin), np.ones(SHORTEST_GAP_STEPS))
    spans = [(span.start * STEP, span.stop * STEP) for (span,) in find_objects(label(loud[margin:-margin])[0])]
    cuts = [0, *((end + 2 * start) // 3 for (_, end), (start, _) in pairwise(spans)), len(samples)]
    return [
        clip.holding(samples[max(cuts[n], start - RATE // 5) : min(cuts[n + 1], end + RATE // 3)])
        for n, (start, end) in enumerate(spans)
    ]


def mouth_noises(clones: Clones) -> list[Clip]:
    """The kinds are dealt into vocabularies, each of which counts as a speaker."""
    files = clones.clips("talon", r"^server/static/previews/(?P<text>[^/]+)\.mp3$")
    kinds = [_bursts(file) for file in files if not re.search("fart|reverse|loogie", file.text)]
    kinds = [takes for takes in kinds if len(takes) == TAKES]
    vocabularies = len(kinds) // VOCABULARY_SIZE
    return [
        replace(clip, speaker=f"set{n % vocabularies}")
        for n, takes in enumerate(kinds[: vocabularies * VOCABULARY_SIZE])
        for clip in numbered(takes)
    ]
