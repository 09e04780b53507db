"""Strings of digits that were said in one breath, and a wake word."""

import json
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import groupby

from .alarms import Listen
from .bench import Bench
from .command import Command, Line
from .life import listen_to, print_alarms, set_aside, streams_of, tally
from .lists import Stream, Takes
from .rates import PATIENCE_S, Obedience, Rate
from .staging.numbers import NUMBER_SCENES


def _sentences(command: Command, steps: list[object], takes: Takes, file: str) -> list[Line]:
    patterns = command.new_folder() / "sentences.json"
    patterns.write_text(json.dumps({"measured": steps}), encoding="utf-8")
    return [line for line in command.with_flags("--sentences", patterns).listen(takes, file) if "sentence" in line]


def _number(takes: Takes) -> list[object]:
    return [{"slot": "number", "words": list(takes), "min": 3, "max": 12}]


def _digits_under_a_pattern(command: Command, takes: Takes, file: str) -> list[Line]:
    """A sentence that could still grow fires a second late, so its digits are dated by its middle."""
    return [
        # The place keeps a repeated digit's lines distinct.
        {"word": word, "at": (sentence["start"] + sentence["end"]) / 2, "place": place}
        for sentence in _sentences(command, _number(takes), takes, file)
        for place, word in enumerate(sentence["slots"]["number"])
    ]


def _heard_and_said(stream: Stream, lines: list[Line]) -> Iterator[tuple[list[str], list[str]]]:
    for end, words in groupby(stream["said"], lambda said: said["run_end"]):
        string = list(words)
        heard = [line["word"] for line in lines if string[0]["start"] <= line["at"] <= end + PATIENCE_S]
        yield heard, [said["word"] for said in string]


def _print_strings(name: str, listen: Listen, streams: list[Stream]) -> None:
    """A string is right if its digits are heard in order, and nothing else is."""
    counts, whole = Obedience(), Rate()
    for stream, lines in listen_to(listen, streams):
        tally(stream, lines, counts)
        for heard, said in _heard_and_said(stream, lines):
            whole.add(stream["group"], heard == said)
    print(f"{name:17}digits caught {counts.hit}   wrong {counts.figures()['wrong']}")
    print(f"{name:17}strings right {whole}")


def _without_a_digit(number: int, stream: Stream) -> Stream:
    """One digit that is said is not taught, and only the strings that hold it are left."""
    digits = sorted({said["word"] for said in stream["said"]})
    untaught = digits[number % len(digits)]
    holding = {said["start"] for said in stream["said"] if said["word"] == untaught}
    spoilt = stream.copy()
    spoilt["enrol"] = {word: takes for word, takes in stream["enrol"].items() if word != untaught}
    spoilt["said"] = [said for said in stream["said"] if said["start"] in holding]
    return spoilt


def _print_spoilt_strings(name: str, listen: Listen, streams: list[Stream]) -> None:
    """Whatever such a string fires lacks the untaught digit, or has another in its place."""
    fired, replaced = Rate(), Rate()
    for stream, lines in listen_to(listen, [_without_a_digit(*numbered) for numbered in enumerate(streams)]):
        for heard, said in _heard_and_said(stream, lines):
            fired.add(stream["group"], bool(heard))
            replaced.add(stream["group"], len(heard) >= len(said))
    print(f"{name:17}with an untaught digit, something fires {fired}")
    print(f"{name:17}with an untaught digit, it is replaced {replaced}")


def strings(bench: Bench, scene: str) -> None:
    streams = streams_of(bench.material.strings, scene)[:: bench.every]
    command = replace(bench.command, root=bench.material.strings_root)
    ways: dict[str, Listen] = {"as a run": command.listen, "under a pattern": partial(_digits_under_a_pattern, command)}
    for name, listen in ways.items():
        _print_strings(name, listen, streams)
        _print_spoilt_strings(name, listen, streams)


def numbers(bench: Bench) -> None:
    """Strings of five words under a pattern. Anything that a string with an untaught word fires is wrong."""
    for scene in bench.chosen(NUMBER_SCENES):
        whole, fired = Rate(), Rate()
        for stream, lines in listen_to(partial(_digits_under_a_pattern, bench.command), set_aside(bench, scene)):
            for heard, said in _heard_and_said(stream, lines):
                if all(word in stream["enrol"] for word in said):
                    whole.add(stream["group"], heard == said)
                else:
                    fired.add(stream["group"], bool(heard))
        print(f"{scene:19}good numbers whole {whole}")
        print(f"{scene:19}with an untaught word, something fires {fired}")


def pattern_alarms(bench: Bench) -> None:
    """Any three to twelve of a vocabulary's words make a sentence."""
    print_alarms(bench, "sentences", "calm", lambda takes, file: _sentences(bench.command, _number(takes), takes, file))


def wake_word(bench: Bench) -> None:
    """A vocabulary's first word wakes it, and any one of the others must follow."""

    def listen(takes: Takes, file: str) -> list[Line]:
        wake, *others = takes
        return _sentences(bench.command, [wake, {"slot": "command", "words": others}], takes, file)

    print_alarms(bench, "sentences", "calm", listen)
