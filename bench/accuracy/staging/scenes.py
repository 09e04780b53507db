"""The open microphone as people really use it: life.json and strings.json."""

from collections import Counter
from pathlib import Path

import numpy as np
from corpus.packs import read_clips

from ..lists import Tasks, write_list
from .audio import read
from .background import write_background
from .recorded import RECORDED_SCENES, add_strings, add_words
from .simulated import Distractions, Speaker, add_everyday_scenes, add_mishaps
from .stage import Stage

SPEAKERS_A_LANGUAGE = 5
UNSTAGED_LANGUAGES = ("fa",)


def speakers_of(tasks: Tasks, most_a_language: int) -> list[Speaker]:
    staged = [task for task in tasks["words"] if task["lang"] not in UNSTAGED_LANGUAGES]
    owns, crowds = ([task for task in staged if condition in task["tests"]] for condition in ("own-3", "crowd-3"))
    seen: Counter[str] = Counter()
    speakers = []
    for n, (own, crowd) in enumerate(zip(owns, crowds, strict=True)):
        seen[own["lang"]] += 1
        if seen[own["lang"]] <= most_a_language:
            speakers.append(Speaker(own["lang"], own["enrol"], crowd["enrol"], own["tests"]["own-3"], seed=n))
    return speakers


def stage_for(split: Path, out: Path) -> Stage:
    return Stage(out, read_clips(split, "rooms"), read_clips(split, "noise"))


def distractions_of(split: Path, out: Path) -> Distractions:
    return Distractions(
        talk=[read(out / "talk.wav"), np.concatenate(read_clips(split, "chatter"))],
        music=read_clips(split, "music"),
        clatter=[np.concatenate(read_clips(split, "sounds"))],
    )


def prepare_scenes(split: Path, out: Path, tasks: Tasks) -> None:
    """`tasks` is what `prepare_tasks` made in the same folder. Also needs the packs music and chatter."""
    stage, speakers = stage_for(split, out), speakers_of(tasks, SPEAKERS_A_LANGUAGE)
    distractions = distractions_of(split, out)
    for speaker in speakers:
        add_everyday_scenes(stage, speaker, distractions)
    for table in sorted(split.glob("*-*.tsv")):
        if (scene := table.stem.split("-")[0]) in RECORDED_SCENES:
            (add_strings if scene == "strings" else add_words)(stage, split, table.stem)
    for speaker in speakers:
        add_mishaps(stage, speaker, distractions)
    files = {pack: f"life/{pack}.wav" for pack in ("music", "chatter", "coughs") if (split / f"{pack}.tsv").exists()}
    background = tasks["background"] | write_background(split, out, files, stage.noise)
    write_list(out / "life.json", {"streams": stage.streams, "background": background})


def prepare_strings(strings: Path, split: Path, out: Path) -> None:
    """Every pack in `strings`, over the faint noise of `split`."""
    stage = stage_for(split, out)
    for table in sorted(strings.glob("*.tsv")):
        add_strings(stage, strings, table.stem)
    write_list(out / "strings.json", {"streams": stage.streams, "background": {}})
