"""A recording at 16 kHz, with what its source says about it."""

import io
from dataclasses import dataclass, field

import soundfile
import soxr

from .frontend import RATE, Floats

Timing = tuple[float, float, str]

SHORTEST_SAMPLES = RATE * 15 // 100
CUT_FROM_SENTENCES = ("english", "emotions")


@dataclass
class Clip:
    samples: Floats
    source: str
    speaker: str
    # Only for a word said alone. Clips of one source with the same label are takes of one word.
    label: str = ""
    # For sentences: when each word begins and ends, and its sounds.
    timings: list[Timing] = field(default_factory=list)
    # Timed words are takes of one another across all sources that agree in this.
    timed_as: str = "english"


def decode(file: bytes) -> Floats | None:
    try:
        audio, rate = soundfile.read(io.BytesIO(file), dtype="float32", always_2d=True)
    except soundfile.LibsndfileError:
        return None
    samples: Floats = soxr.resample(audio[:, 0], rate, RATE, "MQ")
    return samples if len(samples) > SHORTEST_SAMPLES else None
