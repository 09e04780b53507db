"""The packs of each split. No speaker, word list, noise or room is in both `train` and `dev`."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from . import an4, mouth, nonverbal, speech, surroundings, synthesis, vowels, words
from .clips import Clip
from .sources import Clones


class Recipe(NamedTuple):
    clips: Callable[[Clones], list[Clip]]
    kbps: int | None = None
    """Of Opus. With none, the pack is lossless."""
    timed: bool = False
    """Whether a table says when each word is said."""


def _piper(voice: str) -> Recipe:
    return Recipe(lambda _: synthesis.digit_strings(voice))


SPLITS = {
    "train": {
        "speech-read": Recipe(speech.read_aloud, 17, timed=True),
        "speech-many-voices": Recipe(speech.many_voices, 17),
        "speech-accented": Recipe(speech.accented, 17),
        "words-ar": Recipe(words.arabic_train, 20),
        "words-en-crowd": Recipe(words.english_crowd, 20),
        "words-en-phrases": Recipe(words.english_phrases, 17),
        "noise": Recipe(surroundings.noise_train, 20),
        "rooms": Recipe(partial(surroundings.rooms, share=slice(0, None, 2))),
    },
    "dev": {
        "words-en": Recipe(words.english_dev, 28),
        "words-ar": Recipe(words.arabic_dev, 28),
        "words-zh": Recipe(words.mandarin, 24),
        "words-de": Recipe(words.german, 28),
        "talk": Recipe(speech.talk, 20, timed=True),
        "sounds": Recipe(surroundings.household_sounds, 20),
        "noise": Recipe(surroundings.noise_dev, 28),
        "rooms": Recipe(partial(surroundings.rooms, share=slice(1, None, 4))),
        "mood-en": Recipe(words.moods, 28),
        "mouth-noises": Recipe(mouth.mouth_noises, 28),
        "music": Recipe(surroundings.songs, 28),
        "chatter": Recipe(speech.chatter, 28),
    },
    "held": {"vowels-healthy": Recipe(vowels.healthy), "vowels-als": Recipe(vowels.with_als)},
    "mouth": {
        f"{kind}-{half}": Recipe(partial(clips, half=half))
        for kind, clips in nonverbal.KINDS.items()
        for half in nonverbal.HALVES
    },
    "strings": {
        "an4-en": Recipe(an4.digit_strings),
        "piper-ljspeech": _piper("en/en_US/ljspeech/medium/en_US-ljspeech-medium"),
        "piper-john": _piper("en/en_US/john/medium/en_US-john-medium"),
        "piper-cori": _piper("en/en_GB/cori/high/en_GB-cori-high"),
    },
}
