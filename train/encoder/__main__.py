"""Trains one of the networks, or resumes: every stage keeps its progress in the work folder."""

import argparse
from pathlib import Path

import numpy as np
import torch

from .export import export_near_voice, export_voices
from .fit import fit
from .library import load_library
from .near_voice import SCENES, fit_near_voice
from .scenes import Stage
from .sources import Folders
from .start import read_student
from .targets import load_targets
from .turns import Conversation, hear_turns
from .voiceprint import fit_voices

parser = argparse.ArgumentParser(prog="python -m encoder", description=__doc__)
parser.add_argument("network", choices=["encoder", "near-voice", "voices"], help="near-voice needs the encoder first")
parser.add_argument("corpus", type=Path, help="the folder of training packs")
parser.add_argument("clones", type=Path, help="where the public repositories are, or will be cloned")
parser.add_argument("work", type=Path, help="where caches, checkpoints and the .safetensors go")
parser.add_argument("--start", type=Path, help="a model file, or an encoder.safetensors, to train further")
parser.add_argument("--seed", type=int, default=1)
parser.add_argument("--steps", type=int, default=20_000)
options = parser.parse_args()

options.work.mkdir(parents=True, exist_ok=True)
library = load_library(Folders(options.corpus, options.clones, options.work), options.seed)
if options.network == "voices":
    export_voices(fit_voices(library, options.seed), options.work)
elif options.network == "near-voice":
    stage = Conversation(library, load_targets(library, options.work, options.seed), options.seed)
    encoder = read_student(options.work / "encoder.safetensors")
    turns = hear_turns(stage, encoder, SCENES, np.random.default_rng(options.seed))
    export_near_voice(fit_near_voice(turns, options.seed), options.work)
else:
    targets = load_targets(library, options.work, options.seed)
    # One core is left to make the scenes.
    torch.set_num_threads(max(1, torch.get_num_threads() - 1))
    fit(Stage(library, targets, options.seed), options.work, options.steps, options.start)
