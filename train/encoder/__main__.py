"""Runs stages of the recipe. One that is done is skipped, and one that was stopped goes on from its checkpoint."""

import argparse
import shutil
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import numpy as np
from corpus.sources import Clones

from .data.library import Library, load_library
from .data.sources import Sources
from .data.targets import load_targets
from .device import DEVICE, PRECISION
from .distillation import STEPS as DISTILLATION_STEPS
from .distillation import distil, has_bottlenecks
from .files import atomically, cached
from .fit import fit_encoder
from .frontend import Floats
from .mixing.mixer import Mixer
from .near_voice import SCENES as NEAR_VOICE_SCENES
from .near_voice import STEPS as NEAR_VOICE_STEPS
from .near_voice import fit_near_voice
from .probes import PROBES, write_probes
from .scenes import SceneGenerator
from .takes import TABLE, write_takes
from .turns import TurnSceneGenerator, hear_turns
from .voiceprint import SCENES as VOICE_SCENES
from .voiceprint import STEPS as VOICE_STEPS
from .voiceprint import fit_voices
from .voices import hear_voices
from .weights import ENCODER, NEAR_VOICE, UNDISTILLED, VOICES, load_encoder, save_weights

# When the encoder gets fewer steps than this, the later stages' training shrinks in proportion.
FULL_SCHEDULE_STEPS = 7000


@dataclass
class Run:
    sources: Sources
    data: Path
    folder: Path
    start: Path | None
    steps: int
    noisy_share: float
    seed: int

    @cached_property
    def library(self) -> Library:
        return load_library(self.sources, self.data)

    @cached_property
    def targets(self) -> Floats:
        return load_targets(self.library, self.data)

    @cached_property
    def mixer(self) -> Mixer:
        return Mixer(self.library, self.sources.sentence_share, self._rng())

    def encoder(self) -> None:
        if self.start and not self.steps:
            return self._keep(self.start / ENCODER, UNDISTILLED)
        start = load_encoder(self.start / ENCODER) if self.start else None
        scenes = SceneGenerator(self.library, self.targets, self.mixer, self.seed)
        save_weights(fit_encoder(scenes, self.steps, start, self.folder / "encoder.pt"), self.folder / UNDISTILLED)

    def distillation(self) -> None:
        """An encoder that started from a shipped one has its bottlenecks already."""
        original = load_encoder(self.folder / UNDISTILLED)
        if has_bottlenecks(original):
            return self._keep(self.folder / UNDISTILLED, ENCODER)
        scenes = SceneGenerator(self.library, self.targets, self.mixer, self.seed + 1)
        student = distil(original, scenes, self._scaled(DISTILLATION_STEPS), self.folder / "distillation.pt")
        save_weights(student, self.folder / ENCODER)

    def near_voice(self) -> None:
        """It learns from the encoder's answers, so a retrained encoder needs a new one."""
        if self.start and not self.steps:
            return self._keep(self.start / NEAR_VOICE, NEAR_VOICE)
        scenes = TurnSceneGenerator(self.library, self.targets, self.mixer, self.seed)
        encoder, count = load_encoder(self.folder / ENCODER), self._scaled(NEAR_VOICE_SCENES)
        turns = cached(self.folder / "turns.pickle", lambda: hear_turns(scenes, encoder, count, self._rng()))
        network = fit_near_voice(turns, self._scaled(NEAR_VOICE_STEPS), self.seed, self.folder / "near-voice.pt")
        save_weights(network, self.folder / NEAR_VOICE)

    def voices(self) -> None:
        """It hears only the encoder's input, so a model's own still fits when its encoder is trained further."""
        if self.start:
            return self._keep(self.start / VOICES, VOICES)
        count = self._scaled(VOICE_SCENES)
        voices = cached(
            self.folder / "voices.pickle", lambda: hear_voices(self.library, self.mixer, count, self._rng())
        )
        save_weights(
            fit_voices(voices, self._scaled(VOICE_STEPS), self.seed, self.folder / "voices.pt"), self.folder / VOICES
        )

    def probes(self) -> None:
        write_probes(self.folder)

    def takes(self) -> None:
        write_takes(self.library, self.mixer, self.noisy_share, self.folder, self._rng())

    def _rng(self) -> np.random.Generator:
        return np.random.default_rng(self.seed)

    def _scaled(self, count: int) -> int:
        return max(20, round(count * min(1, self.steps / FULL_SCHEDULE_STEPS)))

    def _keep(self, network: Path, name: str) -> None:
        with atomically(self.folder / name) as partial:
            shutil.copy(network, partial)


# Each stage, in their order, with the last file that it writes.
STAGES = {
    "encoder": (Run.encoder, UNDISTILLED),
    "distillation": (Run.distillation, ENCODER),
    "near-voice": (Run.near_voice, NEAR_VOICE),
    "voices": (Run.voices, VOICES),
    "probes": (Run.probes, list(PROBES)[-1]),
    "takes": (Run.takes, TABLE),
}


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m encoder", description=__doc__)
    parser.add_argument("stages", nargs="+", choices=STAGES)
    parser.add_argument("--corpus", type=Path, required=True, help="the folder of training packs")
    parser.add_argument(
        "--clones", type=Path, required=True, help="where the public repositories are, or will be cloned"
    )
    parser.add_argument(
        "--data", type=Path, required=True, help="where analysed audio and the teacher's targets are kept"
    )
    parser.add_argument("--run", type=Path, required=True, help="where checkpoints and results go")
    parser.add_argument("--start", type=Path, help="a folder of networks to start from, in place of random weights")
    parser.add_argument("--steps", type=int, required=True, help="of the encoder's training")
    parser.add_argument("--sentences", type=float, default=1, help="the share of the running speech to use")
    parser.add_argument("--noisy-share", type=float, default=0.5, help="the share of takes with noise and echo")
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    sources = Sources(options.corpus, Clones(options.clones), options.sentences)
    run = Run(sources, options.data, options.run, options.start, options.steps, options.noisy_share, options.seed)
    for name, (stage, result) in STAGES.items():
        if name in options.stages and not (run.folder / result).exists():
            print(f"== {name}, on {DEVICE} in {PRECISION}", flush=True)
            stage(run)


if __name__ == "__main__":
    main()
