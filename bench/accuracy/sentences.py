"""Strings of digits that were said in one breath, and a wake word."""

import json
from dataclasses import replace
from functools import partial
from itertools import groupby

from .alarms import Listen
from .bench import Bench
from .command import Command, Line
from .life import listen_to, print_alarms, streams_of, tally
from .lists import Stream, Takes
from .rates import PATIENCE_S, Obedience, Rate


def _sentences(command: Command, steps: list[object], takes: Takes, file: str) -> list[Line]:
    patterns = command.new_folder() / "sentences.json"
    patterns.write_text(json.dumps({"measured": steps}), encoding="utf-8")
    return [line for line in command.with_flags("--sentences", patterns).listen(takes, file) if "sentence" in line]


def _digits_under_a_pattern(command: Command, takes: Takes, file: str) -> list[Line]:
    """A sentence that could still grow fires a second late, so its digits are dated by its middle."""
    steps: list[object] = [{"slot": "number", "words": list(takes), "min": 3, "max": 12}]
    return [
        # The place keeps a repeated digit's lines distinct.
        {"word": word, "at": (sentence["start"] + sentence["end"]) / 2, "place": place}
        for sentence in _sentences(command, steps, takes, file)
        for place, word in enumerate(sentence["slots"]["number"])
    ]


def _print_strings(name: str, listen: Listen, streams: list[Stream]) -> None:
    """A string is right if its digits are heard in order, and nothing else is."""
    counts, whole = Obedience(), Rate()
    for stream, lines in listen_to(listen, streams):
        tally(stream, lines, counts)
        for (start, end), string in groupby(stream["said"], lambda said: (said["start"], said["run_end"])):
            heard = [line["word"] for line in lines if start <= line["at"] <= end + PATIENCE_S]
            whole.add(stream["group"], heard == [said["word"] for said in string])
    print(f"{name:17}digits caught {counts.hit}   wrong {counts.figures()['wrong']}")
    print(f"{name:17}strings right {whole}")


def strings(bench: Bench, scene: str) -> None:
    streams = streams_of(bench.material.strings, scene)[:: bench.every]
    command = replace(bench.command, root=bench.material.strings_root)
    _print_strings("as a run", command.listen, streams)
    _print_strings("under a pattern", partial(_digits_under_a_pattern, command), streams)


def wake_word(bench: Bench) -> None:
    """A vocabulary's first word wakes it, and any one of the others must follow."""

    def listen(takes: Takes, file: str) -> list[Line]:
        wake, *others = takes
        return _sentences(bench.command, [wake, {"slot": "command", "words": others}], takes, file)

    print_alarms(bench, "sentences", "calm", listen)
