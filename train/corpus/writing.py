"""Writing a pack."""

import hashlib
import subprocess
from pathlib import Path

import numpy as np
import soundfile

from .clips import Clip
from .packs import RATE

GAP_SAMPLES = 800


def write_pack(split: Path, name: str, clips: list[Clip], kbps: int | None) -> None:
    """As Opus at `kbps`, or else as FLAC. Speakers are renamed."""
    parts, rows, at = [], ["start\tend\tspeaker\ttext\ttake"], 0
    for clip in clips:
        samples = clip.read()
        if not len(samples):
            continue
        speaker = clip.speaker and hashlib.sha1((clip.source + clip.speaker).encode()).hexdigest()[:6]
        rows.append(f"{at}\t{at + len(samples)}\t{speaker}\t{clip.text}\t{clip.take or ''}")
        parts += [samples, np.zeros(GAP_SAMPLES, "float32")]
        at += len(samples) + GAP_SAMPLES
    pcm = (np.clip(np.concatenate(parts), -1, 1) * 32767).astype("<i2")
    if kbps:
        # A fixed serial number makes the same audio give the same file.
        options = f"--quiet --speech --comp 6 --bitrate {kbps} --serial 1 --raw --raw-rate {RATE} --raw-chan 1"
        subprocess.run(["opusenc", *options.split(), "-", split / f"{name}.opus"], input=pcm.tobytes(), check=True)
    else:
        soundfile.write(split / f"{name}.flac", pcm, RATE)
    (split / f"{name}.tsv").write_text("\n".join(rows) + "\n", encoding="utf-8")
    print(f"{name}: {len(rows) - 1} clips, {at / RATE / 60:.0f} min", flush=True)
