"""Packs of what is heard around a speaker: noise, music and rooms."""

from dataclasses import replace

import numpy as np

from .clips import Clip, sample
from .packs import RATE
from .sources import Clones


def _household(clones: Clones) -> list[Clip]:
    return clones.clips("ovos", r"not-wake-words/noises/(?P<text>[^/]+)/.*\.wav$")


def household_sounds(clones: Clones) -> list[Clip]:
    return _household(clones)[1::3]


def noise_train(clones: Clones) -> list[Clip]:
    return [
        *sample(clones.clips("esc", r"\d+ - (?P<text>[^/]+)/.*\.ogg$"), 160),
        *_household(clones)[0::3],
        *clones.clips("blanket", r"/(?P<text>birds|boat|fireplace|rain|storm|summer-night|waves|wind)\.ogg"),
        *clones.clips("gscbg", r"(?P<text>exercise_bike|running_tap|dude_miaowing)\.wav"),
    ]


def noise_dev(clones: Clones) -> list[Clip]:
    places = clones.clips("blanket", r"/(?P<text>city|coffee-shop|train)\.ogg")
    return places + clones.clips("gscbg", r"(?P<text>doing_the_dishes)\.wav")


def songs(clones: Clones) -> list[Clip]:
    """Those under share-alike licences."""
    return clones.clips("songs", r"^mp3/(Fantasma|S.*culaire|Yuanan|de_bonne|te_amo).*\.mp3$")


def rooms(clones: Clones, share: slice) -> list[Clip]:
    """Half a second of each response, from 16 samples before its direct sound."""
    responses = []
    for clip in clones.clips("rir", r"^Rooms/(Residential|Commercial)/(?P<text>.*)\.wav$")[share]:
        if len(samples := clip.read()):
            samples = samples[max(0, int(np.abs(samples).argmax()) - 16) :][: RATE // 2]
            responses.append(replace(clip.holding(0.9 * samples / np.abs(samples).max()), text=""))
    return responses
