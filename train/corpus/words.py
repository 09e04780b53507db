"""Packs of words said alone."""

from dataclasses import replace

from .clips import Clip, first_and_last_takes, sample, taught_and_tested
from .sources import Clones

ARABIC_DEV_WORDS = "backward,cancel,close,down,enter,left,move,next,no,ok,open,previous,right,stop,up,zoom in"
ARABIC_TRAIN_SPEAKERS = 16
MANDARIN_WORDS = (
    "数字 语音 语言 识别 中国 总工 北京 背景 上海 商行 复旦 饭店 speech speaker signal process print open close project"
)
GERMAN_DIGITS = "null eins zwei drei vier fünf sechs sieben acht neun"
SPEECH_COMMAND = r"/(?P<text>[a-z]+)/(?P<speaker>[0-9a-f]{8})_nohash_(?P<take>\d+)\.wav$"


def _named(clips: list[Clip], words: str) -> list[Clip]:
    """For sources that number their words."""
    return [replace(clip, text=words.split()[int(clip.text)]) for clip in clips]


def _arabic(clones: Clones, for_dev: bool) -> list[Clip]:
    clips = clones.clips("ar", r"dataset/(?P<text>[^/]+)/(?P<speaker>\d+)_NO_(?P<take>\d+)\.wav")
    return [clip for clip in clips if (clip.text in ARABIC_DEV_WORDS.split(",")) == for_dev]


def arabic_train(clones: Clones) -> list[Clip]:
    clips = _arabic(clones, for_dev=False)
    return [clip for clip in clips if int(clip.speaker) <= ARABIC_TRAIN_SPEAKERS and clip.take % 2]


def arabic_dev(clones: Clones) -> list[Clip]:
    return first_and_last_takes(_arabic(clones, for_dev=True), slice(ARABIC_TRAIN_SPEAKERS, 23))


def _english_held_out(clones: Clones) -> list[Clip]:
    return clones.clips("gsc2", "dataset" + SPEECH_COMMAND)


def english_dev(clones: Clones) -> list[Clip]:
    return first_and_last_takes(_english_held_out(clones), slice(0, None, 2))


def english_crowd(clones: Clones) -> list[Clip]:
    held_out = {clip.speaker for clip in _english_held_out(clones)}
    return sample([clip for clip in clones.clips("gsc3", SPEECH_COMMAND) if clip.speaker not in held_out], 1500)


def english_phrases(clones: Clones) -> list[Clip]:
    return sample(clones.clips("pico", r"audio/(?P<text>[^/]+)/.*\.wav$"), 400)


def mandarin(clones: Clones) -> list[Clip]:
    clips = clones.clips("zh", r"(?P<speaker>\d+)-(?P<text>\d\d)-(?P<take>\d\d)\.wav")
    clips = [clip for clip in clips if clip.speaker != "15307130191"]
    return first_and_last_takes(_named(clips, MANDARIN_WORDS), slice(0, 24, 2))


def german(clones: Clones) -> list[Clip]:
    clips = clones.clips("hd", r"lang-german_speaker-(?P<speaker>\d+)_trial-(?P<take>\d+)_digit-(?P<text>\d)\.flac")
    return first_and_last_takes(_named(clips, GERMAN_DIGITS), slice(0, 6))


def moods(clones: Clones) -> list[Clip]:
    """Taught calm, and tested in anger, fear or joy."""

    def said(mood: str) -> list[Clip]:
        word, speaker = "(?P<text>bacho|go|help|no|stop|yes)", "(?!d14a028c)(?P<speaker>[0-9a-f]{8})"
        return clones.clips("emo", rf"^webservice/{word}-safe-({mood})-15\d{{11}}-{speaker}[0-9a-f]+\.wav$")

    tests = said("angry|fearful|happy")
    return taught_and_tested(said("calm"), sample(tests, len(tests)))
