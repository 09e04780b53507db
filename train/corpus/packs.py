"""Reading a pack: one audio file at 16 kHz, and a table of where each clip lies in it."""

import csv
from pathlib import Path
from typing import Any, TypeAlias

import numpy as np
import soundfile
from numpy.typing import NDArray

RATE = 16000
TEACHING_TAKES = 3
"""In a pack that is measured on, takes 1 to 3 teach, and the later ones test."""

Samples: TypeAlias = NDArray[np.floating[Any]]
Row: TypeAlias = dict[str, str]


def read_table(path: Path) -> list[Row]:
    with open(path, encoding="utf-8") as table:
        return list(csv.DictReader(table, delimiter="\t", quoting=csv.QUOTE_NONE))


def read_pack(split: Path, name: str) -> list[tuple[Row, Samples]]:
    rows = read_table(split / f"{name}.tsv")
    path = next(path for path in split.glob(f"{name}.*") if path.suffix != ".tsv")
    audio, rate = soundfile.read(path, dtype="float32")
    if rate != RATE:
        raise ValueError(f"{path} is at {rate} Hz, not {RATE}.")
    return [(row, audio[int(row["start"]) : int(row["end"])]) for row in rows]


def read_clips(split: Path, name: str) -> list[Samples]:
    return [samples for _, samples in read_pack(split, name)]


def timings_path(split: Path, name: str) -> Path:
    """The table of when each word of a pack is said, in seconds from the start of its clip."""
    return split / f"{name}-timings.txt"
