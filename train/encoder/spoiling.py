"""What rooms and microphones do to speech."""

import numpy as np
from numpy.random import Generator
from scipy.fft import irfft, next_fast_len, rfft

from . import sounds
from .frontend import BIN_HZ, RATE, Floats
from .library import Library

CLIPPING_SHARE = 0.04


class Spoiler:
    def __init__(self, library: Library, rng: Generator) -> None:
        self.speech = library.samples
        self.noises = [x for x in library.noises if x.std() > 1e-4]
        self.steady = [sounds.coloured_noise(rng) for _ in range(60)]
        self.rooms = [np.pad(x[56:], (40, 0)) for x in library.rooms] * 4 + [sounds.room_tail(rng) for _ in range(150)]

    def __call__(self, clean: Floats, power: float, rng: Generator) -> Floats:
        """`power` is that of the speech in `clean`, which sets the level of all that is added."""
        heard = self._echo(clean, rng) if rng.random() < 0.55 else clean.copy()
        if rng.random() < 0.85:
            snr = rng.uniform(3, 18) if rng.random() < 0.55 else rng.uniform(18, 45)
            heard += _at_power(self._noise(len(clean), rng), power * 10 ** (-snr / 10))
        if rng.random() < 0.12:
            heard += _at_power(self._babble(len(clean), rng), power * 10 ** (-rng.uniform(13, 30) / 10))
        if rng.random() < 0.05:
            thump = sounds.thump(rng)[: len(clean)]
            heard[: len(thump)] += thump * np.float32(np.sqrt(power) * rng.uniform(1, 15))
        if rng.random() < CLIPPING_SHARE:
            limit = np.abs(heard).max() * rng.uniform(0.15, 0.6)
            heard = np.clip(heard, -limit, limit)
        return heard

    def faintly(self, clean: Floats, power: float, rng: Generator) -> Floats:
        """As in a quiet room."""
        return clean + _at_power(self._noise(len(clean), rng), power * 10 ** (-rng.uniform(25, 55) / 10))

    def _echo(self, clean: Floats, rng: Generator) -> Floats:
        tail = self.rooms[rng.integers(len(self.rooms))][: RATE // 2]
        response = tail * np.float32(np.sqrt(10 ** (-rng.uniform(-3, 12) / 10) / np.dot(tail, tail)))
        response[:40] = 0
        response[0] = 1
        size = next_fast_len(len(clean) + len(response), real=True)
        return irfft(rfft(clean, size) * rfft(response, size), size)[: len(clean)]

    def _noise(self, length: int, rng: Generator) -> Floats:
        pool = self.steady if rng.random() < 0.25 else self.noises
        noise = pool[rng.integers(len(pool))]
        # Playing a noise at another speed makes a new one.
        places = rng.integers(len(noise)) + np.arange(length) * (1 if rng.random() < 0.6 else rng.uniform(0.6, 1.5))
        return noise[places.astype(np.int64) % len(noise)]

    def _babble(self, length: int, rng: Generator) -> Floats:
        starts = rng.integers(len(self.speech) - length, size=rng.integers(2, 7))
        return np.sum([self.speech[start : start + length] for start in starts], 0, dtype=np.float32)


def _at_power(sound: Floats, power: float) -> Floats:
    return sound * np.float32(np.sqrt(power / (np.dot(sound, sound) / len(sound) + 1e-9)))


def microphone(rng: Generator) -> Floats:
    """A power gain for each bin: an uneven response, and sometimes a narrow band."""
    place = np.log1p(BIN_HZ / 500) / np.log1p(16)
    decibels = np.interp(place, np.linspace(0, 1, 7), rng.normal(0, 3, 7)) + rng.normal(0, 7) * (place - 0.5)
    if rng.random() < 0.25:
        edge = rng.uniform(3400, 4000) if rng.random() < 0.7 else rng.uniform(4000, 7500)
        decibels -= np.clip((BIN_HZ - edge) * rng.uniform(0.05, 0.3), 0, rng.uniform(45, 90))
    if rng.random() < 0.2:
        decibels -= 10 * np.log10(1 + (rng.uniform(80, 350) / (BIN_HZ + 1)) ** 4)
    return (10 ** (decibels / 10)).astype(np.float32)
