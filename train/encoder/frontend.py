"""The encoder's input, as src/spectrum and src/features/input.rs compute it."""

from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray
from scipy.fft import rfft
from scipy.signal import lfilter

Floats: TypeAlias = NDArray[np.float32]
Indices: TypeAlias = NDArray[np.int64]

RATE = 16000
WINDOW = 512
HOP = 160
FRAME = 2 * HOP
MELS = 64
BANDS = MELS // 2
INPUTS = 2 * MELS + 4
# In nepers of power a frame.
PEAK_DECAY, SLOW_PEAK_DECAY = 0.07, 0.005
USUAL_RATE, USUAL_DEPTH = 0.01, 12.0
LOWEST_PEAK = float(np.log(1e-4))
INPUT_FLOOR = 3e-7

BIN_HZ = np.arange(WINDOW // 2 + 1) * RATE / WINDOW
HANN = (0.5 - 0.5 * np.cos(2 * np.pi * np.arange(WINDOW) / WINDOW)).astype(np.float32)


def mel_filters(warp: float = 1.0, jaw_hz: float = 0.0) -> Floats:
    """Bins x mels, with pre-emphasis folded in. `warp` scales every frequency, and `jaw_hz` lifts the first formant."""

    def mel(hz: NDArray[np.float64]) -> NDArray[np.float64]:
        return np.log1p(hz / 700)

    low, high = mel(np.array([50.0, 7700.0]))
    lift = jaw_hz * np.interp(BIN_HZ, [150, 550, 900, 2200], [0, 1, 1, 0])
    place = (mel(BIN_HZ * warp + lift) - low) / (high - low) * (MELS + 1)
    triangles = np.maximum(0, 1 - np.abs(place[:, None] - np.arange(1, MELS + 1)))
    emphasis = 1.81 - 1.8 * np.cos(2 * np.pi * BIN_HZ / RATE)
    return (triangles * emphasis[:, None]).astype(np.float32)


def hop_centres(frames: int) -> Indices:
    return np.arange(2 * frames) * HOP + HOP // 2


def power_spectra(samples: Floats, centres: Indices) -> Floats:
    windows = sliding_window_view(np.pad(samples, (WINDOW // 2, WINDOW)), WINDOW)[centres]
    spectra = rfft(windows * HANN)
    return spectra.real**2 + spectra.imag**2


def to_bands(mels: Floats) -> Floats:
    """Hops x mels to frames x bands: neighbours summed in frequency and in time."""
    hops = mels[0::2] + mels[1::2]
    return hops[:, 0::2] + hops[:, 1::2]


class Past(NamedTuple):
    """The levels that a stream has had, in nepers of power."""

    peak: float = LOWEST_PEAK
    slow_peak: float = LOWEST_PEAK
    usual: float = 0.0
    # From 0 for a new stream to 1 for one that has run for seconds.
    known: float = 0.0


def _decaying_peak(earlier: float, levels: Floats, decay: float) -> NDArray[np.float64]:
    fall = decay * np.arange(len(levels) + 1)
    return np.maximum(np.maximum.accumulate(np.concatenate([[earlier], levels]) + fall) - fall, LOWEST_PEAK)


def network_input(mels: Floats, past: Past) -> Floats:
    """Log mels against a decaying peak, so that gain does not matter, and that peak against the last few seconds."""
    frames = mels.reshape(-1, 2 * MELS)
    levels = np.log(frames.sum(1) + 1e-20)
    peaks = _decaying_peak(past.peak, levels, PEAK_DECAY)
    rise, peaks = np.clip(np.diff(peaks), 0, 8) / 2, peaks[1:]
    under_slow_peak = (_decaying_peak(past.slow_peak, levels, SLOW_PEAK_DECAY)[1:] - peaks) / 3
    kept = (1 - USUAL_RATE) ** np.arange(1, len(levels) + 1)
    known = 1 - (1 - past.known) * kept
    total = lfilter([USUAL_RATE], [1, USUAL_RATE - 1], np.maximum(levels, peaks - USUAL_DEPTH))
    over_usual = (peaks - (total + past.usual * past.known * kept) / known) / 4
    relative = np.log(frames * np.exp(-peaks[:, None]).astype(np.float32) + INPUT_FLOOR) / 4 + 2.25
    context = np.stack([rise, under_slow_peak.clip(0, 2.5), over_usual.clip(-1, 3), known], 1)
    return np.hstack([relative, context], dtype=np.float32)


# What the engine's rested memory has heard for ever.
REST = network_input(np.zeros((2, MELS), np.float32), Past())
