"""Many people's clicks and pops, and the sounds that are most often taken for mouth sounds. No network hears them.

| Source | Credit | Licence |
|---|---|---|
| nonverbal | Nonverbal Vocalization Dataset (Deeply Inc.) | CC BY-NC-ND 4.0 |
| virufy | Clinical coughs (Virufy, https://virufy.org/paper) | CC BY-NC-SA 4.0, and not to be passed on |
| laptop-keys | Keystroke-Datasets (JBFH-Dev) | MIT |
| desktop-keys | Mechvibes (Hai Nguyen) | MIT |
| spring-keys | Bucklespring (Ico Doornekamp) | GPL 2 |
| orders | Speech-to-intent benchmark (Picovoice) | Apache-2.0 |
"""

import zlib
from collections.abc import Callable
from dataclasses import replace

from .clips import Clip
from .sources import Clones

HALVES = ("tuned", "unseen")
"""The short path's numbers are chosen on the first half, and never on the second."""


def _made_by_people(clones: Clones, kinds: str) -> list[Clip]:
    return clones.clips("nonverbal", rf"^dataset/(?P<text>{kinds})/(?P<speaker>[^_]+)_.*\.wav$")


def _coughs(clones: Clones) -> list[Clip]:
    """Each patient coughs several times, once to a file."""
    patients = clones.clips("virufy", r"^clinical/segmented/.*/(?P<speaker>[^/]+)-(?P<take>\d+)\.mp3$")
    others = _made_by_people(clones, "coughing|throat-clearing|sneezing")
    return others + [
        replace(clip, text="patient") for clip in sorted(patients, key=lambda clip: (clip.speaker, clip.take))
    ]


def _typing(clones: Clones, half: str) -> list[Clip]:
    """The laptop's other keys, and a keyboard of another kind, are unseen."""
    if half == "unseen":
        return clones.clips("laptop-keys", r"^Zoom/[m-x]\.wav$") + clones.clips("spring-keys", r"^wav/[^/]+\.wav$")
    return clones.clips("laptop-keys", r"^Zoom/[a-l]\.wav$") + clones.clips("desktop-keys", r"^src/audio/.+\.ogg$")


def _by_speaker(clips: Callable[[Clones], list[Clip]]) -> Callable[..., list[Clip]]:
    """All of one speaker's clips fall in the same half."""

    def half_of(clones: Clones, half: str) -> list[Clip]:
        return [clip for clip in clips(clones) if HALVES[zlib.crc32(clip.speaker.encode()) % len(HALVES)] == half]

    return half_of


KINDS: dict[str, Callable[..., list[Clip]]] = {
    "clicks": _by_speaker(lambda clones: _made_by_people(clones, "tongue-clicking|lip-popping")),
    "coughs": _by_speaker(_coughs),
    "laughter": _by_speaker(lambda clones: _made_by_people(clones, "laughing")),
    "breaths": _by_speaker(lambda clones: _made_by_people(clones, "sighing|yawning|panting|nose-blowing")),
    "typing": _typing,
    "orders": _by_speaker(lambda clones: clones.clips("orders", r"^data/speech/clean/(?P<speaker>[0-3][^/]+)\.wav$")),
}
