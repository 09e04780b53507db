"""Packs of running speech."""

from dataclasses import replace

from .clips import Clip, sample
from .sources import Clones


def _transcribed(clips: list[Clip], lines: list[str]) -> list[Clip]:
    """A clip's text is at first its name, with which a line of the transcripts begins."""
    texts = dict(line.split(None, 1) for line in lines)
    return [replace(clip, text=texts[clip.text].lower()) for clip in clips if clip.text in texts]


def _librispeech(clones: Clones, source: str, folder: str) -> list[Clip]:
    clips = clones.clips(source, folder + r".*/(?P<text>(?P<speaker>\d+)-\d+-\d+)\.flac$")
    return _transcribed(clips, clones.lines(source, folder + r".*\.trans\.txt$"))


def read_aloud(clones: Clones) -> list[Clip]:
    train, dev = _librispeech(clones, "ls-train", "train-clean-5"), _librispeech(clones, "ls-dev", "dev-clean")
    return sample(train, 480) + sample(dev, 1300)


def many_voices(clones: Clones) -> list[Clip]:
    return clones.clips("ls-many", r"train-clean-100/(?P<speaker>\d+)-.*\.flac$")


def accented(clones: Clones) -> list[Clip]:
    clips = clones.clips("ocean", r"SPEAKER(?P<speaker>\d+)/(?P<text>\d+)\.WAV$")
    return sample(_transcribed(clips, clones.lines("ocean", r"^(train|test)/text$")), 1300)


def talk(clones: Clones) -> list[Clip]:
    """English with transcripts, then four other languages with no speaker, and the language's code for a text."""
    english = _librispeech(clones, "ls-test", "test-clean")
    readers = sorted({clip.speaker for clip in english})[0::2]
    others = clones.clips("fleurs", r"/fleurs-(?P<text>de|es|fr|pt)-\d+\.ogg$")
    return sample([clip for clip in english if clip.speaker in readers], 250) + others


def chatter(clones: Clones) -> list[Clip]:
    return clones.clips("meetings", r"^tests/data/(dev|tst|trn)\d\d\.wav$")
