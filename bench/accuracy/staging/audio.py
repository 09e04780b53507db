"""Reading, writing, measuring and changing sound."""

import subprocess
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np
import soundfile
from corpus.packs import RATE, Samples
from scipy.signal import butter, fftconvolve, sosfilt

FRAME = RATE // 100
DIRECT_TO_REVERB_DB = 3


class Extent(NamedTuple):
    start: int
    end: int
    power: float


def read(path: Path) -> Samples:
    return soundfile.read(path, dtype="float32")[0]


def write(folder: Path, name: str, samples: Samples, rate: int = RATE) -> str:
    """Turns the sound down if it would clip, and gives back its name."""
    (folder / name).parent.mkdir(parents=True, exist_ok=True)
    soundfile.write(folder / name, samples / max(1.0, np.abs(samples).max() / 0.99), rate, subtype="PCM_16")
    return name


def power_ratio(decibels: float) -> float:
    return 10 ** (decibels / 10)


def speech_extent(samples: Samples) -> Extent:
    """The loudest burst, by its energy alone. A gap of a quarter of a second ends a burst."""
    power = (samples[: len(samples) // FRAME * FRAME].reshape(-1, FRAME) ** 2).mean(1) + 1e-12
    loud = np.flatnonzero(power > max(power.max() / 1000, min(np.percentile(power, 10) * 8, power.max() / 30)))
    burst = max(np.split(loud, np.flatnonzero(np.diff(loud) > 25) + 1), key=lambda frames: power[frames].sum())
    return Extent(int(burst[0]) * FRAME, int(burst[-1] + 1) * FRAME, float(power[burst].mean()))


def at_power(samples: Samples, power: float) -> Samples:
    return samples * np.sqrt(power / np.mean(samples**2))


def noise_bed(rng: np.random.Generator, noises: Sequence[Samples], length: int, power: float) -> Samples:
    """One of the noises, looped from a random place."""
    noise = noises[rng.integers(len(noises))]
    bed = noise.take(np.arange(length) + rng.integers(len(noise)), mode="wrap")
    return bed * np.sqrt(power / (np.mean(bed**2) + 1e-12))


def echoing(rng: np.random.Generator, samples: Samples, rooms: Sequence[Samples]) -> Samples:
    """As heard across one of the rooms, whose own direct sound, at sample 16, gives way to a clean one."""
    response = rooms[rng.integers(len(rooms))].copy()
    response[:56] = 0
    response *= np.sqrt(power_ratio(-DIRECT_TO_REVERB_DB) / np.sum(response**2))
    response[16] = 1
    return fftconvolve(samples, response)[: len(samples)]


def over_the_telephone(samples: Samples) -> Samples:
    return sosfilt(butter(8, (300, 3400), "band", fs=RATE, output="sos"), samples)


def faster(samples: Samples, factor: float) -> Samples:
    """At the same pitch. sox gets it at half the level, so that it cannot clip."""
    raw = ["-t", "f32", "-r", str(RATE), "-c", "1", "-"]
    command = ["sox", "-R", "-V1", *raw, *raw, "tempo", "-s", str(factor)]
    return 2 * np.frombuffer(subprocess.check_output(command, input=(samples / 2).astype("f4").tobytes()), "f4")
