"""When each word of an English transcript is said, by forced alignment."""

import re
import subprocess
from typing import NamedTuple

import numpy as np
from pocketsphinx import Decoder

from .packs import RATE, Samples

FRAMES_A_SECOND = 100
_PHONES = """aɪ:AY aʊ:AW eɪ:EY oʊ:OW ɔɪ:OY tʃ:CH dʒ:JH ɑ:AA æ:AE a:AE ʌ:AH ə:AH ɐ:AH ɔ:AO o:AO ɛ:EH e:EH ɜ:ER ɚ:ER
ɪ:IH ᵻ:IH i:IY ʊ:UH u:UW b:B d:D ð:DH f:F ɡ:G h:HH k:K x:K l:L ɬ:L m:M n:N ŋ:NG p:P ɹ:R r:R s:S ʃ:SH t:T ɾ:T ʔ:T
θ:TH v:V w:W j:Y z:Z ʒ:ZH"""
ARPABET = dict(pair.split(":") for pair in _PHONES.split())
"""From the IPA that espeak-ng writes to the aligner's phones. Pairs come first, so that they match first."""


class TimedWord(NamedTuple):
    word: str
    start: float
    end: float


def _guess_phones(word: str) -> str:
    ipa = subprocess.check_output(["espeak-ng", "-q", "--ipa", "-v", "en-us"], input=word, encoding="utf-8")
    return " ".join(ARPABET[sound] for sound in re.findall("|".join(ARPABET), ipa))


class Aligner:
    def __init__(self) -> None:
        # The lattice search of `bestpath` can drop a transcript's last words.
        self._decoder = Decoder(lm=None, samprate=RATE, bestpath=False, loglevel="FATAL")

    def phones(self, word: str) -> str:
        return str(self._decoder.lookup_word(word) or word)

    def align(self, samples: Samples, text: str) -> list[TimedWord]:
        """Gives no words if the transcript does not fit the sound."""
        decoder, words = self._decoder, text.split()
        for word in words:
            if decoder.lookup_word(word) is None:
                decoder.add_word(word, _guess_phones(word), False)
        decoder.set_align_text(text)
        # Forgets the last clip's noise, so that a clip's timings are its own.
        decoder.reinit_feat()
        decoder.start_utt()
        decoder.process_raw((np.clip(samples, -1, 1) * 32767).astype("<i2").tobytes(), full_utt=True)
        decoder.end_utt()
        # A word's second pronunciation is written "word(2)", and a silence "<sil>".
        found = [
            TimedWord(
                part.word.split("(")[0], part.start_frame / FRAMES_A_SECOND, (part.end_frame + 1) / FRAMES_A_SECOND
            )
            for part in decoder.seg() or []
        ]
        found = [timed for timed in found if timed.word in words]
        return found if [timed.word for timed in found] == words else []
