"""All training speech on one timeline of 20 ms frames, with what is known about each frame."""

import pickle
from dataclasses import dataclass

import numpy as np
import parselmouth
from corpus.packs import read_clips
from numpy.typing import NDArray
from scipy.ndimage import binary_closing
from tqdm import tqdm

from .clips import Clip
from .frontend import FRAME, RATE, Floats, hop_centres, mel_filters, power_spectra, to_bands
from .packages import music
from .sources import Folders, all_clips

MARGIN_FRAMES = 7
SHORTEST_WORD_FRAMES = 12
# A sentence with more noise than this under it is no clean target.
LEAST_DEPTH_DB = 24
FILTERS = mel_filters()


@dataclass(frozen=True)
class Span:
    start: int
    end: int
    source: str
    speaker: str
    label: str = ""


@dataclass
class Library:
    samples: NDArray[np.int16]
    active: NDArray[np.bool_]
    pitch_hz: Floats
    clips: list[Span]
    words: list[Span]
    noises: list[Floats]
    rooms: list[Floats]
    music: list[Floats]

    def audio(self, start: int, end: int) -> Floats:
        return self.samples[start * FRAME : end * FRAME].astype(np.float32) / 32768


def _activity(clip: Clip) -> NDArray[np.bool_]:
    bands = to_bands(power_spectra(clip.samples, hop_centres(len(clip.samples) // FRAME)) @ FILTERS)
    power = bands[:, 1:].sum(1) + 1e-12
    level = 10 * np.log10(power)
    peak, floor = np.percentile(level, [98, 8])
    if clip.source == "common-voice" and peak - floor < LEAST_DEPTH_DB:
        return np.zeros(len(level), bool)
    loud = level > np.clip(floor + 8, peak - 37, peak - 24)
    active = binary_closing(np.pad(loud, 7), np.ones(7))[7:-7]
    if clip.label:
        # Lip smacks and key presses lie apart from the word, and carry little of its sound.
        frames = np.flatnonzero(active)
        for burst in np.split(frames, np.flatnonzero(np.diff(frames) > 1) + 1):
            active[burst] = np.sqrt(power[burst]).sum() > 0.06 * np.sqrt(power[frames]).sum()
    return active


def _pitch(samples: Floats, ceiling: float) -> Floats:
    track = parselmouth.Sound(np.pad(samples, 800), RATE).to_pitch_ac(FRAME / RATE, 65.0, pitch_ceiling=ceiling)
    centres = (np.arange(len(samples) // FRAME) * FRAME + FRAME // 2 + 800) / RATE
    nearest = np.clip(np.rint((centres - track.x1) / track.dx).astype(int), 0, track.nx - 1)
    return track.selected_array["frequency"][nearest].astype(np.float32)


def _build(folders: Folders, seed: int) -> Library:
    audio, activity, pitch, clips, words, at = [], [], [], [], [], 0
    for clip in tqdm(all_clips(folders, np.random.default_rng(seed)), "reading clips", mininterval=10):
        active = _activity(clip)
        if not active.any() or np.abs(clip.samples).max() < 1e-3:
            continue
        first, last = np.flatnonzero(active)[[0, -1]]
        start, end = max(0, first - MARGIN_FRAMES), min(len(active), last + 1 + MARGIN_FRAMES)
        samples = clip.samples[start * FRAME : end * FRAME]
        audio.append(np.rint(samples * (30000 / np.abs(samples).max())).astype(np.int16))
        activity.append(active[start:end])
        pitch.append(_pitch(samples, 3600 if clip.source == "mouth-sounds" else 550))
        clips.append(Span(at, at + end - start, clip.source, clip.speaker, clip.label))
        if clip.label:
            words.append(clips[-1])
        for begins, ends, word in clip.timings:
            head, tail = (at + int(np.clip(round(t * RATE / FRAME), start, end)) - start for t in (begins, ends))
            if tail - head >= SHORTEST_WORD_FRAMES:
                words.append(Span(head, tail, clip.timed_as, clip.speaker, word))
        at += end - start
    noises, rooms = (read_clips(folders.corpus, name) for name in ("noise", "rooms"))
    tracks = np.concatenate(audio), np.concatenate(activity), np.concatenate(pitch)
    return Library(*tracks, clips, words, noises, rooms, music(folders.packages))


def load_library(folders: Folders, seed: int) -> Library:
    cache = folders.work / "library.pickle"
    if not cache.exists():
        partial = cache.with_suffix(".partial")
        partial.write_bytes(pickle.dumps(_build(folders, seed)))
        partial.rename(cache)
    library: Library = pickle.loads(cache.read_bytes())
    return library
