"""Trains the encoder and the voice network, or resumes: every stage keeps its progress in the work folder."""

import argparse
from pathlib import Path

from .export import export_voices
from .fit import fit
from .library import load_library
from .scenes import Stage
from .targets import load_targets
from .voiceprint import fit_voices

parser = argparse.ArgumentParser(prog="python -m encoder", description=__doc__)
parser.add_argument("corpus", type=Path, help="the folder of training packs")
parser.add_argument("work", type=Path, help="where caches, checkpoints and the two .safetensors go")
parser.add_argument("--seed", type=int, default=1)
parser.add_argument("--steps", type=int, default=19_000)
options = parser.parse_args()

options.work.mkdir(parents=True, exist_ok=True)
library = load_library(options.corpus, options.work, options.seed)
if not (options.work / "voices.safetensors").exists():
    export_voices(fit_voices(library, options.seed), options.work)
targets = load_targets(library, options.work, options.seed)
fit(Stage(library, targets, options.seed), options.work, options.steps)
