"""The figures of docs/accuracy.md that the benchmark's score.py does not give, through the shipped command.

    PYTHONPATH=FOLDER_OF_SCORE_PY python bench/accuracy MEASURE BENCH [--model classic] [--every N]

Needs numpy, scipy and soundfile.
"""

import argparse
import tempfile
from collections.abc import Callable
from functools import partial
from pathlib import Path

import messy
import repeats
import voices

import adaptation
import listening
from bench import Bench

MEASURES: dict[str, Callable[[Bench], None]] = {
    "messy": messy.measure,
    "curve": listening.curve,
    "one-take": listening.one_take,
    "room": listening.room,
    "spotting": listening.spotting,
    "look-alikes": voices.look_alikes,
    "adaptation": adaptation.on_the_same_words,
    "adaptation-apart": adaptation.on_other_words,
    "voice": voices.only_my_voice,
    "voice-one-take": partial(voices.only_my_voice, takes=1),
    "voice-room": partial(voices.only_my_voice, condition="room-3"),
    "repeats": repeats.joined_takes,
    "many-repeats": repeats.many_repeats,
    "no-repeats": repeats.no_repeats,
    "shared-word": repeats.shared_word,
}

parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
parser.add_argument("measure", choices=MEASURES)
parser.add_argument("bench", type=Path, help="the folder that prepare.py wrote from the dev split")
parser.add_argument("--corpus", type=Path, help="the folder of dev/ and train/: for room and shared-word")
parser.add_argument("--model", default="default")
parser.add_argument("--every", type=int, default=1, help="use only every Nth speaker")
options = parser.parse_args()
with tempfile.TemporaryDirectory() as scratch:
    MEASURES[options.measure](
        Bench(options.bench.resolve(), options.corpus, Path(scratch), options.model, options.every)
    )
