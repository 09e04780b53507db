"""Digits that a Piper voice says alone, and then in strings, each of which is synthesised as one phrase."""

import random
from functools import partial

import numpy as np
import onnxruntime
import soxr
from huggingface_hub import hf_hub_download
from piper import PiperVoice, SynthesisConfig

from .clips import Clip, numbered
from .packs import RATE, TEACHING_TAKES

REPOSITORY, REVISION = "rhasspy/piper-voices", "787e2bde51f316fdd6727dbe37b765f37c766413"
DIGITS = ["zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine"]
STRING_LENGTHS = [3, 4, 5, 6, 7] * 4


def digit_strings(name: str) -> list[Clip]:
    """`name` is the voice's path in the repository."""
    download = partial(hf_hub_download, REPOSITORY, revision=REVISION)
    # The voice draws noise, which is why its takes differ. The seed counts only if it is set before loading.
    onnxruntime.set_seed(0)
    voice = PiperVoice.load(download(f"{name}.onnx"), download(f"{name}.onnx.json"))

    def said(text: str) -> Clip:
        (phrase,) = voice.synthesize(f"{text.capitalize()}.", SynthesisConfig(volume=0.5))
        samples = np.pad(soxr.resample(phrase.audio_float_array, phrase.sample_rate, RATE), RATE // 5)
        return Clip("piper", lambda: samples, name, text)

    choose = random.Random(name).choices
    taught = [clip for digit in DIGITS for clip in numbered(said(digit) for _ in range(TEACHING_TAKES))]
    return taught + numbered(
        (said(" ".join(choose(DIGITS, k=length))) for length in STRING_LENGTHS), TEACHING_TAKES + 1
    )
