"""The student. src/features/encoder.rs runs the same network frame by frame."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import torch
from torch import Tensor, nn
from torch.nn.functional import layer_norm, normalize, relu

from .frontend import BANDS, INPUTS

WIDTH = 192
DILATIONS = (1, 2, 4, 1, 3, 6, 1, 8)
# The width of each block's bottleneck. Those that lost most by a narrow one in trials are the widest.
BOTTLENECKS = (48, 48, 64, 80, 80, 80, 64, 48)
NO_BOTTLENECKS = (WIDTH,) * len(DILATIONS)
DELAY = 6
# The last dimension of the content stands for silence.
CONTENT = 64
DETAIL = 160
PITCH_BINS = 64
LOWEST_PITCH = 55.0
PITCH_STEP = float(np.log(2) * 6 / PITCH_BINS)


class Outputs(NamedTuple):
    content: Tensor
    near_logit: Tensor
    # How far the content is expected to be from the truth.
    doubt_logit: Tensor
    mask_logits: Tensor
    # One more than PITCH_BINS: the last means unvoiced.
    pitch_logits: Tensor


def voicing_and_pitch(logits: Tensor) -> tuple[Tensor, Tensor]:
    """The chance that the likeliest pitch is right, and that pitch in octaves above the lowest."""
    odds, bins = logits.softmax(-1)[..., :PITCH_BINS], torch.arange(PITCH_BINS)
    odds = odds * ((bins - odds.argmax(-1, keepdim=True)).abs() <= 2)
    return odds.sum(-1), (odds * bins).sum(-1) / (odds.sum(-1) + 1e-12) * PITCH_STEP / np.log(2)


def delayed(frames: Tensor, by: int) -> Tensor:
    """Scenes x frames x values. The first frame stands for all before it, as in the engine's rested memory."""
    return torch.cat([frames[:, :1].expand(-1, by, -1), frames[:, :-by]], 1)


class Block(nn.Module):
    def __init__(self, dilation: int, tap_width: int) -> None:
        super().__init__()
        self.reach = dilation
        # Saved with the weights, for the engine.
        self.register_buffer("dilation", torch.tensor([float(dilation)]))
        self.bottleneck = nn.Linear(WIDTH, tap_width) if tap_width < WIDTH else nn.Identity()
        self.taps = nn.Linear(3 * tap_width, WIDTH)
        self.mix = nn.Linear(WIDTH, WIDTH)

    def hidden(self, stream: Tensor) -> Tensor:
        now = self.bottleneck(layer_norm(stream, (WIDTH,)))
        return relu(self.taps(torch.cat([delayed(now, 2 * self.reach), delayed(now, self.reach), now], 2)))

    def forward(self, stream: Tensor) -> Tensor:
        return stream + self.mix(self.hidden(stream))


class Student(nn.Module):
    """Frame t of each output describes input frame t - DELAY."""

    def __init__(self, tap_widths: Sequence[int]) -> None:
        super().__init__()
        self.entry = nn.Linear(INPUTS, WIDTH)
        self.blocks = nn.Sequential(*map(Block, DILATIONS, tap_widths))
        self.meaning = nn.Linear(WIDTH, CONTENT + 2)
        # Pitch and the mask need the spectrum's fine detail, which would waste the blocks' width.
        self.detail = nn.Linear(WIDTH + INPUTS, DETAIL)
        self.sound = nn.Linear(DETAIL, BANDS + PITCH_BINS + 1)

    def forward(self, inputs: Tensor) -> Outputs:
        stream = layer_norm(self.blocks(self.entry(inputs)), (WIDTH,))
        meaning = self.meaning(stream).float()
        sound = self.sound(relu(self.detail(torch.cat([stream, 2 * delayed(inputs, DELAY)], 2)))).float()
        content, near, doubt = normalize(meaning[..., :CONTENT], dim=2), meaning[..., CONTENT], meaning[..., -1]
        return Outputs(content, near, doubt, sound[..., :BANDS], sound[..., BANDS:])
