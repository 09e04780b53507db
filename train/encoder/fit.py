"""The encoder's training towards its teacher's targets, from random weights or from a model's."""

from pathlib import Path

import torch

from .descent import RATES_FROM_RANDOM, RATES_FROM_TRAINED, Course, descend
from .losses import WEIGHTS, losses
from .network import CONTENT, DELAY, NO_BOTTLENECKS, Student
from .scenes import Batch, SceneGenerator


@torch.no_grad()
def _turn_towards_targets(student: Student, batches: list[Batch]) -> None:
    """The targets' axes depend on the speech that they were found in, so they differ from a model's by a rotation."""
    agreement = torch.zeros(CONTENT - 1, CONTENT - 1)
    for batch in batches:
        said = student(torch.from_numpy(batch.scenes.inputs)).content[:, DELAY:, :-1].flatten(0, 1)
        agreement += torch.from_numpy(batch.scenes.content)[:, :-DELAY, :-1].flatten(0, 1).T @ said
    left, _, right = torch.linalg.svd(agreement)
    for values in (student.meaning.weight, student.meaning.bias):
        values[: CONTENT - 1] = left @ right @ values[: CONTENT - 1]


def fit_encoder(scenes: SceneGenerator, steps: int, start: Student | None, checkpoint: Path) -> Student:
    torch.manual_seed(scenes.seed)
    if start:
        _turn_towards_targets(start, [scenes.batch(step) for step in range(10)])
    course = Course(losses, WEIGHTS, *(RATES_FROM_TRAINED if start else RATES_FROM_RANDOM))
    return descend(start or Student(NO_BOTTLENECKS), course, scenes, steps, checkpoint)
