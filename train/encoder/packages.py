"""Training sound from Debian's packages: single words in many languages, and music."""

import subprocess
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from numpy.random import Generator

from .clips import Clip, decode
from .frontend import RATE, Floats

# The most that one voice may give.
SPOKEN_WORDS = {"gcin-voice": 900, "klettres-data": 70, "ktuberling-data": 110}
MUSIC = {"asterisk-moh-opsound-g722": "*.g722", "fretsonfire-songs-sectoid": "*.ogg"}


def _files(packages: Path, name: str, pattern: str) -> list[Path]:
    if not (packages / name).exists():
        packages.mkdir(parents=True, exist_ok=True)
        subprocess.run(["apt-get", "download", name], cwd=packages, check=True)
        subprocess.run(["dpkg", "-x", next(packages.glob(f"{name}_*.deb")), packages / name], check=True)
    return [file for file in sorted((packages / name).rglob(pattern)) if not file.is_symlink()]


def _voice(package: str, file: Path) -> str:
    if package == "gcin-voice":
        return file.stem
    return file.parent.parent.name if package == "klettres-data" else file.parent.name


def package_clips(packages: Path, rng: Generator) -> Iterator[Clip]:
    for name, most in SPOKEN_WORDS.items():
        files = [file for file in _files(packages, name, "*.*") if file.suffix in (".ogg", ".wav", ".opus")]
        given: Counter[str] = Counter()
        # Shuffled by folder, so that a syllable keeps both of its voices.
        places = {folder: rng.random() for folder in sorted({file.parent for file in files})}
        for file in sorted(files, key=lambda file: (places[file.parent], rng.random())):
            voice = _voice(name, file)
            if given[voice] >= most or "@" in voice:
                continue
            if (samples := decode(file.read_bytes())) is not None and len(samples) < 4 * RATE:
                given[voice] += 1
                label = file.parent.name if name == "gcin-voice" else f"{voice}/{file.stem}"
                yield Clip(samples, name, f"{name}/{voice}", label)


def music(packages: Path) -> list[Floats]:
    to_floats = ["-t", "150", "-ac", "1", "-ar", str(RATE), "-f", "f32le", "-"]
    files = [file for name, pattern in MUSIC.items() for file in _files(packages, name, pattern)]
    decoded = (subprocess.check_output(["ffmpeg", "-v", "error", "-i", file, *to_floats]) for file in files)
    return [np.frombuffer(samples, np.float32) for samples in decoded]
