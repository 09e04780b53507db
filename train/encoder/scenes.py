"""Training batches: short scenes, each with its own voice, room and microphone, joined end to end."""

from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from . import frontend
from .frontend import FRAME, HOP, Floats, Indices
from .library import Library, Span
from .network import LOWEST_PITCH, PITCH_BINS, PITCH_STEP
from .spoiling import Spoiler, microphone
from .targets import takes_by_word, unit

WARPS = np.exp(np.linspace(-0.17, 0.17, 23))
FILTERS = [frontend.mel_filters(warp) for warp in WARPS]
# How often each source gives a cluster of look-alike words.
WORD_SHARES = {
    "speech-read": 0.46,
    "words-ar": 0.08,
    "words-en-crowd": 0.045,
    "words-en-phrases": 0.01,
    "gcin-voice": 0.11,
    "klettres-data": 0.06,
    "ktuberling-data": 0.11,
    "tuxpaint-stamps-default": 0.09,
    "mouth-sounds": 0.035,
}
CLUSTERS, CLUSTER_WORDS, RUNNING_SCENES, RUNNING_FRAMES = 6, 4, 12, 90
# Words are heard alone in the first round. After it, many are also heard inside their sentences, as search meets them.
FIRST_ROUND_STEPS = 6600
IN_SENTENCE_SHARE = 0.7


@dataclass
class Scene:
    inputs: Floats
    heard_bands: Floats
    clean_bands: Floats
    content: Floats
    active: Floats
    pitch_bin: Floats
    library_frame: Indices


@dataclass
class Batch:
    frames: Scene
    # The frames of each take. Takes 2n and 2n + 1 are the same word.
    takes: list[Indices]


class Stage:
    def __init__(self, library: Library, targets: Floats, seed: int) -> None:
        self.library, self.targets, self.seed = library, targets, seed
        self.spoil = Spoiler(library, np.random.default_rng(seed))
        groups = takes_by_word(library)
        self.groups = {source: [g for g in groups if g[0].source == source] for source in WORD_SHARES}
        self.groups["speech-read"] = [g for g in self.groups["speech-read"] if len(g) > 1]
        self.outlines = {s: np.stack([self._outline(takes) for takes in g]) for s, g in self.groups.items()}
        self.running = [c for c in library.clips if not c.label or c.source == "tuxpaint-stamps-default"]
        lengths = np.array([(c.end - c.start) * (0.6 if c.source == "speech-read" else 1) for c in self.running])
        self.running_shares = np.cumsum(lengths) / lengths.sum()

    def _outline(self, takes: list[Span]) -> Floats:
        """A word's rough sound, for finding its look-alikes."""
        rows = [w.start + np.flatnonzero(self.library.active[w.start : w.end]) for w in takes[:3]]
        return unit(sum(self.targets[r[np.linspace(0, len(r) - 1, 8).astype(int)]].ravel() for r in rows))

    def batch(self, step: int) -> Batch:
        rng = np.random.default_rng([self.seed, step])
        words = [take for takes in self._words(rng) for take in self._two_takes(takes, rng)]
        spans = words + [self._stretch(rng) for _ in range(RUNNING_SCENES)]
        if step >= FIRST_ROUND_STEPS:
            spans[1 : len(words) : 2] = [self._maybe_in_sentence(word, rng) for word in words[1::2]]
        alone = [number < len(words) and span is words[number] for number, span in enumerate(spans)]
        scenes = [self._scene(span, is_alone, rng) for span, is_alone in zip(spans, alone, strict=True)]
        scenes.append(self._scene(self._stretch(rng), alone=False, rng=rng, mute=True))
        order = rng.permutation(len(scenes))
        starts = dict(zip(order, np.cumsum([0] + [len(scenes[n].active) for n in order]), strict=False))
        joined = Scene(*(np.concatenate([getattr(scenes[n], name) for n in order]) for name in vars(scenes[0])))
        return Batch(joined, [starts[n] + _spoken(scenes[n], word) for n, word in enumerate(words)])

    def _words(self, rng: Generator) -> list[list[Span]]:
        chosen = {}
        for source in rng.choice(list(WORD_SHARES), CLUSTERS, p=list(WORD_SHARES.values())):
            groups, outlines = self.groups[source], self.outlines[source]
            centre = max(rng.integers(len(groups), size=2), key=lambda n: min(len(groups[n]), 8))
            nearest = np.argsort(-(outlines @ outlines[centre]))[:12]
            # The very nearest in read speech are often the same sounds in another spelling.
            nearest = nearest[(outlines[nearest] @ outlines[centre] < 0.85) | (source != "speech-read")]
            for number in [centre, *rng.permutation(nearest)[: CLUSTER_WORDS - 1]]:
                chosen[source, number] = groups[number]
        return list(chosen.values())

    @staticmethod
    def _two_takes(takes: list[Span], rng: Generator) -> list[Span]:
        return [takes[n] for n in rng.choice(len(takes), 2, replace=len(takes) < 2)]

    def _maybe_in_sentence(self, word: Span, rng: Generator) -> Span:
        if word.source != "speech-read" or rng.random() > IN_SENTENCE_SHARE:
            return word
        start, end = word.start - int(rng.integers(6, 20)), word.end + int(rng.integers(5, 11))
        return Span(max(start, 0), min(end, len(self.library.active)), word.source, word.speaker)

    def _stretch(self, rng: Generator) -> Span:
        clip = self.running[np.searchsorted(self.running_shares, rng.random())]
        length = RUNNING_FRAMES if rng.random() < 0.75 else int(rng.integers(20, 50))
        start = int(rng.integers(clip.start, max(clip.start, clip.end - length) + 1))
        return Span(start, min(start + length, clip.end), clip.source, clip.speaker)

    def _scene(self, span: Span, alone: bool, rng: Generator, mute: bool = False) -> Scene:
        cut = span.source == "speech-read" and alone
        lead = int(rng.integers(2, 16) if cut else rng.integers(0, 9)) + (25 if rng.random() < 0.05 else 0)
        tail = int(rng.integers(8, 18) if cut else rng.integers(2, 12))
        speech = self.library.audio(span.start, span.end)
        fade = np.linspace(0, 1, HOP, dtype=np.float32)
        speech[:HOP] *= fade
        speech[-HOP:] *= fade[::-1]
        active = np.pad(self.library.active[span.start : span.end], (lead, tail))
        power = float(np.dot(speech, speech)) / (FRAME * max(1, active.sum())) + 1e-7
        clean = np.pad(speech * (not mute), (lead * FRAME, tail * FRAME))
        active &= not mute

        centres = _uneven_hops(len(clean), rng.uniform(0.62, 1.05) if cut else rng.uniform(0.8, 1.25), rng)
        heard_at = (centres[0::2] + centres[1::2]) // (2 * FRAME)
        warp = int(np.rint(rng.triangular(0, len(WARPS) // 2, len(WARPS) - 1)))
        filters = FILTERS[warp] * (microphone(rng) * np.float32(10 ** rng.uniform(-4, 0)))[:, None]
        heard = frontend.power_spectra(self.spoil(clean, power, rng), centres) @ filters
        if rng.random() < 0.3:
            heard += np.float32(1e-8) * FILTERS[len(WARPS) // 2].sum(0) * rng.exponential(1, heard.shape)
        dry = frontend.to_bands(frontend.power_spectra(clean, centres) @ filters)

        rows = np.clip(heard_at - lead + span.start, span.start, span.end - 1)
        on = active[heard_at].astype(np.float32)[:, None]
        hz = self.library.pitch_hz[rows] * on[:, 0] * WARPS[warp]
        pitch_bin = np.clip(np.log(hz / LOWEST_PITCH + 1e-9) / PITCH_STEP, 0, PITCH_BINS - 1.001)
        loudest = float(np.log(2 * heard.sum(1).max() + 1e-20))
        earlier_peak = frontend.LOWEST_PEAK if rng.random() < 0.6 else loudest + rng.uniform(-3, 3)
        scale = np.float32(np.exp(-loudest) if mute else 1 / (dry.sum(1).max() + 1e-20))
        return Scene(
            frontend.network_input(heard, earlier_peak),
            frontend.to_bands(heard) * scale,
            dry * np.maximum(on, 0.1) * scale,
            np.hstack([self.targets[rows] * on, 1 - on]),
            on[:, 0],
            np.where(hz > 0, pitch_bin, PITCH_BINS).astype(np.float32),
            rows,
        )


def _uneven_hops(length: int, tempo: float, rng: Generator) -> Indices:
    """Hop centres that wander through a sound, which changes its tempo but not its pitch."""
    most = int(length / HOP / tempo * 1.5)
    steps = HOP * tempo * np.exp(np.interp(np.arange(most), np.linspace(0, most, 8), rng.normal(0, 0.12, 8)))
    centres = (np.cumsum(steps) - rng.uniform(0, steps[0])).astype(np.int64)
    return centres[: np.searchsorted(centres, length) // 2 * 2]


def _spoken(scene: Scene, word: Span) -> Indices:
    frames = np.flatnonzero((scene.active > 0) & (scene.library_frame >= word.start) & (scene.library_frame < word.end))
    return np.arange(frames[0], frames[-1] + 1) if len(frames) else np.arange(1)
