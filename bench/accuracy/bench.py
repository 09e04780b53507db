"""What a measure is given: the material, the part of it to use, and the command."""

import uuid
from collections.abc import Callable, Collection, Iterable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace
from typing import TypeVar

from corpus.packs import RATE, Samples

from .command import Command
from .lists import ListeningTask, WordsTask
from .material import Material
from .staging import audio

Item = TypeVar("Item")
Result = TypeVar("Result")


@dataclass(frozen=True)
class Bench:
    material: Material
    command: Command
    every: int = 1
    """Only every Nth speaker is used."""
    only: Collection[str] = ()
    """The scenes, or the conditions of `words`, to measure. With none, all are."""
    model: str = "default"
    """A name in models/, or a file."""

    def with_flags(self, *flags: object) -> "Bench":
        return replace(self, command=self.command.with_flags(*flags))

    def chosen(self, names: Iterable[str]) -> list[str]:
        return [name for name in dict.fromkeys(names) if not self.only or name in self.only]

    def speakers(self, *conditions: str) -> list[WordsTask]:
        """One task for each speaker, in the same order for every condition. The conditions share their takes."""
        tasks = [task for task in self.material.tasks["words"] if conditions[0] in task["tests"]][:: self.every]
        return [task | {"tests": {condition: task["tests"][condition] for condition in conditions}} for task in tasks]

    @property
    def streams(self) -> list[ListeningTask]:
        return self.material.tasks["streams"][:: self.every]

    def read(self, file: str) -> Samples:
        return audio.read(self.material.root / file).astype(float)

    def write(self, samples: Samples, rate: int = RATE) -> str:
        """To a file that lasts as long as the run."""
        scratch = self.command.scratch
        return str(scratch / audio.write(scratch, f"{uuid.uuid4()}.wav", samples, rate))


def in_parallel(work: Callable[[Item], Result], items: Iterable[Item]) -> list[Result]:
    with ThreadPoolExecutor(2) as pool:
        return list(pool.map(work, items))
