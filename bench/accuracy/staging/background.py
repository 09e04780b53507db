"""Long recordings in which nothing should fire."""

from pathlib import Path

import numpy as np
from corpus.packs import RATE, Samples, read_clips

from ..lists import Background
from .audio import noise_bed, write

CLIP_GAP = RATE // 2
FLOOR_POWER = 1e-6


def write_background(split: Path, out: Path, files: dict[str, str], noises: list[Samples]) -> Background:
    """Writes each pack's clips, over a faint floor of noise, to the file that `files` names for it."""
    rng, seconds = np.random.default_rng(0), {}
    for pack, file in files.items():
        samples = np.concatenate([np.pad(clip, (0, CLIP_GAP)) for clip in read_clips(split, pack)])
        write(out, file, samples + noise_bed(rng, noises, len(samples), FLOOR_POWER))
        seconds[file] = len(samples) / RATE
    return seconds
