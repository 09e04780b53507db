"""The training loop. Each step's batch depends only on the seed and the step, so a resumed run is the same run."""

from collections import defaultdict
from pathlib import Path

import torch
from torch.utils.data import DataLoader, Dataset
from tqdm import tqdm

from .descent import Descent
from .export import export
from .losses import WEIGHTS, losses
from .muon import Muon
from .network import CONTENT, DELAY, Student
from .scenes import Batch, Stage
from .start import read_student

CHECKPOINT_STEPS = 200
WARM_UP_STEPS = 100
MUON_RATE, ADAM_RATE = 0.001, 0.00025
COOLING_SHARE = 0.9


class Batches(Dataset[Batch]):
    def __init__(self, stage: Stage) -> None:
        self.stage = stage

    def __getitem__(self, step: int) -> Batch:
        return self.stage.batch(step)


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


def fit(stage: Stage, work: Path, steps: int, start: Path | None) -> None:
    torch.manual_seed(stage.seed)
    torch.set_flush_denormal(True)
    student = read_student(start) if start else Student()
    hidden = [p for name, p in student.named_parameters() if p.ndim == 2 and not name.startswith(("meaning", "sound"))]
    others = [p for p in student.parameters() if not any(p is matrix for matrix in hidden)]
    muon = Muon(hidden, MUON_RATE, weight_decay=0.03)
    adam = torch.optim.AdamW(others, ADAM_RATE, betas=(0.9, 0.98), weight_decay=0.01, fused=True)
    descent = Descent([muon, adam], steps, WARM_UP_STEPS, COOLING_SHARE)
    parts = {"student": student, "muon": muon, "adam": adam}
    checkpoint, first = work / "checkpoint.pt", 0
    if checkpoint.exists():
        saved = torch.load(checkpoint)
        first = saved["step"]
        for name, part in parts.items():
            part.load_state_dict(saved[name])
    elif start:
        _turn_towards_targets(student, [stage.batch(step) for step in range(10)])

    batches = DataLoader(Batches(stage), None, sampler=range(first, steps), num_workers=1, prefetch_factor=8)
    progress = tqdm(batches, "training", total=steps, initial=first, mininterval=60)
    recent: dict[str, float] = defaultdict(float)
    for step, batch in enumerate(progress, first):
        terms = losses(student, batch)
        torch.stack([WEIGHTS[name] * term for name, term in terms.items()]).sum().backward()
        torch.nn.utils.clip_grad_norm_(student.parameters(), 1.0, error_if_nonfinite=True)
        descent.step(step)
        for name, term in terms.items():
            recent[name] += term.item() / CHECKPOINT_STEPS
        if (step + 1) % CHECKPOINT_STEPS == 0 or step + 1 == steps:
            progress.write(f"step {step + 1}: " + "  ".join(f"{name} {mean:.3f}" for name, mean in recent.items()))
            recent.clear()
            state = {name: part.state_dict() for name, part in parts.items()}
            torch.save(state | {"step": step + 1}, checkpoint.with_suffix(".partial"))
            checkpoint.with_suffix(".partial").rename(checkpoint)
            export(student, work)
