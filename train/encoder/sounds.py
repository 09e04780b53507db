"""Synthetic rooms, thumps and noise."""

import numpy as np
from numpy.random import Generator
from scipy.fft import irfft, rfft
from scipy.signal import butter, lfilter

from .frontend import RATE, Floats


def contour(rng: Generator, length: int, knots: int, spread: float) -> Floats:
    values = rng.normal(0, spread, knots)
    return np.interp(np.linspace(0, knots - 1, length), np.arange(knots), values).astype(np.float32)


def ring(rng: Generator, hz: float, seconds: float) -> Floats:
    time = np.arange(int(6 * seconds * RATE)) / RATE
    body = np.sin(2 * np.pi * hz * time) + rng.uniform(0, 0.6) * np.sin(2 * np.pi * hz * rng.uniform(1.4, 2.6) * time)
    return (body * np.exp(-time / seconds)).astype(np.float32)


def thump(rng: Generator) -> Floats:
    return ring(rng, rng.uniform(15, 110), rng.uniform(0.008, 0.04))


def room_tail(rng: Generator) -> Floats:
    """Decaying noise whose highs die first."""
    time = np.arange(RATE // 2) / RATE
    decay = 6.9 / rng.uniform(0.15, 1.0)
    noise = rng.normal(size=len(time))
    lows = lfilter(*butter(1, rng.uniform(500, 4000), fs=RATE), noise)
    return (lows * np.exp(-decay * time) + (noise - lows) * np.exp(-decay * rng.uniform(1, 2) * time)).astype(
        np.float32
    )


def coloured_noise(rng: Generator) -> Floats:
    spectrum = np.fft.rfft(rng.normal(size=4 * RATE))
    tilt = np.maximum(np.arange(len(spectrum)), 200.0) ** -rng.uniform(0, 1.3)
    return np.fft.irfft(spectrum * tilt * np.exp(contour(rng, len(spectrum), 12, 0.6))).astype(np.float32)


def coloured(sound: Floats, rng: Generator) -> Floats:
    """Through an uneven response, as of a wall or a loudspeaker."""
    spectrum = rfft(sound)
    place = np.log1p(np.linspace(0, 40, len(spectrum))) / np.log1p(40)
    nepers = np.interp(place, np.linspace(0, 1, 9), rng.normal(0, 0.5, 9)) + rng.normal(0, 1.2) * place
    uneven: Floats = irfft(spectrum * np.exp(nepers, dtype=np.float32), len(sound))
    return uneven
