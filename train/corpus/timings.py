"""The table of when each word of a pack is said."""

from pathlib import Path

from .alignment import Aligner
from .packs import read_pack, timings_path


def write_timings(split: Path, name: str) -> None:
    """Aligns the pack as it decodes, since that is what its readers hear. Clips with no speaker have no transcript."""
    aligner, lines = Aligner(), ["clip\tstart\tend\tword"]
    for clip, (row, samples) in enumerate(read_pack(split, name)):
        if row["speaker"]:
            lines += [f"{clip}\t{start}\t{end}\t{word}" for word, start, end in aligner.align(samples, row["text"])]
    timings_path(split, name).write_text("\n".join(lines) + "\n", encoding="utf-8")
    print(f"{name}: {len(lines) - 1} words timed", flush=True)
