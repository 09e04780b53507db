"""The loop that trains an encoder. Each step's batch depends only on the seed and the step, so a resumed run is the same run."""

from collections import defaultdict
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

import torch
from torch import Tensor
from torch.utils.data import DataLoader, Dataset
from tqdm import tqdm

from .device import DEVICE
from .muon import Muon
from .network import Student
from .scenes import Batch, SceneGenerator
from .trainer import Trainer

REPORT_STEPS = 50
WARM_UP_STEPS = 100
# Muon's and Adam's. Weights that are already trained must not be thrown far.
RATES_FROM_RANDOM, RATES_FROM_TRAINED = (0.014, 0.003), (0.001, 0.00025)
COOLING_SHARE = 0.9


class Course(NamedTuple):
    """What a student is asked for, and how fast it may change."""

    losses: Callable[[Student, Batch], dict[str, Tensor]]
    weights: dict[str, float]
    muon_rate: float
    adam_rate: float


class Batches(Dataset[Batch]):
    def __init__(self, scenes: SceneGenerator) -> None:
        self.scenes = scenes

    def __getitem__(self, step: int) -> Batch:
        return self.scenes.batch(step)


def _scene_workers() -> int:
    """A GPU leaves the cores free to make scenes. Without one, making them is the lesser part."""
    cores = torch.get_num_threads()
    if DEVICE.type == "cuda" or cores == 1:
        return cores - 1
    torch.set_num_threads(cores - 1)
    return 1


def descend(student: Student, course: Course, scenes: SceneGenerator, steps: int, checkpoint: Path) -> Student:
    torch.set_flush_denormal(True)
    student = student.to(DEVICE)
    hidden = [p for name, p in student.named_parameters() if p.ndim == 2 and not name.startswith(("meaning", "sound"))]
    others = [p for p in student.parameters() if not any(p is matrix for matrix in hidden)]
    muon = Muon(hidden, course.muon_rate, weight_decay=0.03)
    adam = torch.optim.AdamW(others, course.adam_rate, betas=(0.9, 0.98), weight_decay=0.01, fused=True)
    trainer = Trainer(student, [muon, adam], checkpoint, steps, min(WARM_UP_STEPS, 1 + steps // 30), COOLING_SHARE)

    left = trainer.resume()
    batches = DataLoader(Batches(scenes), None, sampler=left, num_workers=_scene_workers())
    progress = tqdm(batches, "training the encoder", total=steps, initial=left.start, mininterval=60)
    recent: dict[str, float] = defaultdict(float)
    for step, batch in enumerate(progress, left.start):
        terms = course.losses(student, batch)
        torch.stack([course.weights[name] * term for name, term in terms.items()]).sum().backward()
        torch.nn.utils.clip_grad_norm_(student.parameters(), 1.0, error_if_nonfinite=True)
        trainer.step(step)
        for name, term in terms.items():
            recent[name] += term.item() / REPORT_STEPS
        if (step + 1) % REPORT_STEPS == 0:
            progress.write(f"step {step + 1}: " + "  ".join(f"{name} {mean:.4f}" for name, mean in recent.items()))
            recent.clear()
    return student
