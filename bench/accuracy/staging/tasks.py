"""The audio for naming words, for listening over light noise, and for search: tasks.json."""

from collections import defaultdict
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np
from corpus.packs import RATE, TEACHING_TAKES, Samples, read_clips, read_pack, read_table, timings_path

from ..lists import ListeningTask, Said, SearchTask, Takes, Tasks, Tests, WordsTask, write_list
from .audio import echoing, noise_bed, power_ratio, read, speech_extent, write
from .background import CLIP_GAP, write_background
from .speaking import Take

ROOM_SNR_DB = 10
STREAM_SNR_DB = 25


@dataclass
class _Speaker:
    enrol: Takes = field(default_factory=dict)
    clean: Tests = field(default_factory=list)
    room: Tests = field(default_factory=list)
    later: list[Take] = field(default_factory=list)


def _in_a_room(rng: np.random.Generator, samples: Samples, rooms: list[Samples], noises: list[Samples]) -> Samples:
    """The same take from further away, at another level, with something else going on."""
    wet = echoing(rng, np.pad(samples, (RATE // 4, RATE // 3)), rooms)
    noisy = wet + noise_bed(rng, noises, len(wet), speech_extent(wet).power / power_ratio(ROOM_SNR_DB))
    return noisy * 10 ** (rng.uniform(-12, 0) / 20)


def _stream(rng: np.random.Generator, takes: list[Take], noises: list[Samples]) -> tuple[Samples, list[Said]]:
    """The takes in a random order, with pauses between them, over light noise."""
    parts, at, powers = [np.zeros(2 * RATE)], 2 * RATE, []
    said: list[Said] = []
    for n in rng.permutation(len(takes)):
        word, samples = takes[n]
        start, end, power = speech_extent(samples)
        said.append({"word": word, "start": (at + start) / RATE, "end": (at + end) / RATE})
        parts += [samples, np.zeros(int(rng.uniform(0.9, 1.5) * RATE))]
        at += len(samples) + len(parts[-1])
        powers.append(power)
    return np.concatenate(parts) + noise_bed(rng, noises, at, np.median(powers) / power_ratio(STREAM_SNR_DB)), said


def _words_tasks(lang: str, speaker: _Speaker, others: list[_Speaker]) -> list[WordsTask]:
    def task(enrol: Takes, tests: dict[str, Tests]) -> WordsTask:
        return {"lang": lang, "enrol": enrol, "tests": tests}

    own, clean, room = speaker.enrol, speaker.clean, speaker.room
    theirs = {word: [other.enrol[word] for other in others if word in other.enrol] for word in own}
    return [
        task({word: files[:1] for word, files in own.items()}, {"own-1": clean, "room-1": room}),
        task({word: files[:3] for word, files in own.items()}, {"own-3": clean, "room-3": room}),
        task({word: people[0] for word, people in theirs.items()}, {"other-3": clean}),
        task({word: [files[0] for files in people[:3]] for word, people in theirs.items()}, {"crowd-3": clean}),
    ]


def _language_tasks(
    split: Path, out: Path, lang: str, rooms: list[Samples], noises: list[Samples]
) -> tuple[list[WordsTask], list[ListeningTask]]:
    rng = np.random.default_rng(list(lang.encode()))
    speakers: dict[str, _Speaker] = defaultdict(_Speaker)
    for row, samples in read_pack(split, f"words-{lang}"):
        speaker, word = speakers[row["speaker"]], row["text"]
        name = f"{lang}/{row['speaker']}/{word}/{row['take']}.wav"
        file = write(out, f"clean/{name}", samples)
        if int(row["take"]) <= TEACHING_TAKES:
            speaker.enrol.setdefault(word, []).append(file)
        else:
            speaker.clean.append((file, word))
            speaker.room.append((write(out, f"room/{name}", _in_a_room(rng, samples, rooms, noises)), word))
            speaker.later.append(Take(word, samples))

    names = sorted(speakers)
    words: list[WordsTask] = []
    streams: list[ListeningTask] = []
    for n, name in enumerate(names):
        speaker = speakers[name]
        words += _words_tasks(lang, speaker, [speakers[other] for other in names[n + 1 :] + names[:n]])
        taught = rng.permutation(sorted(speaker.enrol))[: (len(speaker.enrol) + 1) // 2]
        samples, said = _stream(rng, speaker.later, noises)
        enrol, audio = {word: speaker.enrol[word] for word in taught}, write(out, f"stream/{lang}/{name}.wav", samples)
        streams.append({"lang": lang, "enrol": enrol, "said": said, "audio": audio})
    return words, streams


def search_task(split: Path, out: Path, least_letters: int, occurrence: int) -> SearchTask:
    """Words that are cut once from talk.wav, to be found wherever else they are said. The cut is each one's first span."""
    talk, clips = read(out / "talk.wav"), read_table(split / "talk.tsv")
    offsets = np.cumsum([0] + [int(clip["end"]) - int(clip["start"]) + CLIP_GAP for clip in clips]) / RATE
    places = defaultdict(list)
    for row in read_table(timings_path(split, "talk")):
        offset = offsets[int(row["clip"])]
        places[row["word"]].append((offset + float(row["start"]), offset + float(row["end"])))
    wanted = {
        word: spans[occurrence:] + spans[:occurrence]
        for word, spans in places.items()
        if len(word) >= least_letters and len(spans) >= 3
    }
    cuts = {word: talk[int(start * RATE) : int(end * RATE)] for word, ((start, end), *_) in wanted.items()}
    enrol = {word: [write(out, f"queries/{occurrence}/{word}.wav", np.pad(cut, RATE // 5))] for word, cut in cuts.items()}
    return {"enrol": enrol, "audio": "talk.wav", "spans": wanted}


def prepare_tasks(split: Path, out: Path) -> Tasks:
    """From the packs words-LANGUAGE, rooms, noise, talk and sounds."""
    rooms, noises = read_clips(split, "rooms"), read_clips(split, "noise")
    languages = [table.stem.removeprefix("words-") for table in sorted(split.glob("words-*.tsv"))]
    by_language = [_language_tasks(split, out, lang, rooms, noises) for lang in languages]
    tasks: Tasks = {
        "words": [task for words, _ in by_language for task in words],
        "streams": [task for _, streams in by_language for task in streams],
        "background": write_background(split, out, {"talk": "talk.wav", "sounds": "sounds.wav"}, noises),
        "search": search_task(split, out, least_letters=6, occurrence=0),
    }
    write_list(out / "tasks.json", tasks)
    return tasks
