"""Gives a trained encoder bottlenecks, which make it cheaper, and teaches it to answer as it did without them."""

from pathlib import Path

import torch
from torch import Tensor, nn
from torch.nn.functional import binary_cross_entropy_with_logits, kl_div, layer_norm

from .descent import RATES_FROM_TRAINED, Course, descend
from .device import DEVICE, PRECISION
from .network import BOTTLENECKS, DELAY, WIDTH, Block, Outputs, Student
from .scenes import Batch, SceneGenerator

STEPS = 4000
SAMPLE_BATCHES = 10
WEIGHTS = {"content": 2.0, "near": 1.0, "doubt": 2.0, "mask": 1.0, "pitch": 0.15}


def has_bottlenecks(encoder: Student) -> bool:
    return any(isinstance(block.bottleneck, nn.Linear) for block in encoder.blocks)


def _factorised(block: Block, stream: Tensor, width: int) -> dict[str, Tensor]:
    """The bottleneck and taps that are closest to the block's own taps, for the frames that it really hears."""
    frames = layer_norm(stream, (WIDTH,)).flatten(0, 1)
    # A unit counts for as much as the block passes on from it.
    importance = block.mix.weight.norm(dim=0)[:, None, None]
    taps = block.taps.weight.view(WIDTH, 3, WIDTH)
    weighed = (taps * importance).flatten(0, 1)
    kept = torch.linalg.eigh(weighed @ frames.T.cov() @ weighed.T).eigenvectors[:, -width:]
    # The engine rounds a bottleneck's output in the steps of its input, so its rows must have about length one.
    directions, mixture = torch.linalg.qr(weighed.T @ kept)
    return {
        "bottleneck.weight": directions.T,
        "bottleneck.bias": -frames.mean(0) @ directions,
        "taps.weight": ((kept @ mixture.T).view(WIDTH, 3, width) / importance).flatten(1),
        "taps.bias": block.taps.bias + taps.sum(1) @ frames.mean(0),
    }


@torch.no_grad()
def _with_bottlenecks(original: Student, inputs: Tensor) -> Student:
    weights, stream = original.state_dict(), original.entry(inputs)
    for number, (block, width) in enumerate(zip(original.blocks, BOTTLENECKS, strict=True)):
        weights |= {f"blocks.{number}.{name}": values for name, values in _factorised(block, stream, width).items()}
        stream = block(stream)
    student = Student(BOTTLENECKS)
    student.load_state_dict(weights)
    return student


@torch.no_grad()
def _pair_units(student: Student, inputs: Tensor) -> None:
    """The engine skips hidden units two at a time, when both are zero. So those that fire together are put together."""
    stream = student.entry(inputs)
    for block in student.blocks:
        fires = block.hidden(stream).flatten(0, 1).sign()
        together, order = (fires.T @ fires).fill_diagonal_(-1), []
        for _ in range(WIDTH // 2):
            pair = list(divmod(int(together.argmax()), WIDTH))
            together[pair] = together[:, pair] = -1
            order += pair
        for by_unit in (block.taps.weight, block.taps.bias, block.mix.weight.T):
            by_unit.copy_(by_unit[order])
        stream = block(stream)


def _divergence(logits: Tensor, wanted_logits: Tensor) -> Tensor:
    wanted = wanted_logits.sigmoid()
    found, least = (binary_cross_entropy_with_logits(x, wanted, reduction="none") for x in (logits, wanted_logits))
    return found - least


@torch.compile(dynamic=False)
def _differences(student: Student, original: Student, inputs: Tensor, weight: Tensor) -> dict[str, Tensor]:
    with torch.autocast(DEVICE.type, PRECISION, enabled=PRECISION != torch.float32):
        found, wanted = (
            Outputs(*(x[:, DELAY:].flatten(0, 1) for x in network(inputs))) for network in (student, original)
        )
    pitch = kl_div(found.pitch_logits.log_softmax(1), wanted.pitch_logits.softmax(1), reduction="none")
    return {
        "content": (1 - (found.content * wanted.content).sum(1)) @ weight,
        "near": _divergence(found.near_logit, wanted.near_logit).mean(),
        "doubt": _divergence(found.doubt_logit, wanted.doubt_logit) @ weight,
        "mask": _divergence(found.mask_logits, wanted.mask_logits).mean(1) @ weight,
        "pitch": pitch.sum(1) @ weight,
    }


def distil(original: Student, scenes: SceneGenerator, steps: int, checkpoint: Path) -> Student:
    sample = torch.cat([torch.from_numpy(scenes.batch(steps + n).scenes.inputs) for n in range(SAMPLE_BATCHES)])
    student = _with_bottlenecks(original, sample)
    _pair_units(student, sample)
    original.requires_grad_(False).to(DEVICE)

    def losses(student: Student, batch: Batch) -> dict[str, Tensor]:
        weight = torch.from_numpy(batch.scenes.weight)[:, :-DELAY].flatten().to(DEVICE)
        return _differences(student, original, torch.from_numpy(batch.scenes.inputs).to(DEVICE), weight / weight.sum())

    return descend(student, Course(losses, WEIGHTS, *RATES_FROM_TRAINED), scenes, steps, checkpoint)
