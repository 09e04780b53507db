"""Reads a trained encoder, since going on from it is far quicker than starting afresh."""

import io
from pathlib import Path

import numpy as np
import torch
from safetensors.torch import load_file
from torch import nn

from .network import Student

TILE = 16
MODEL_VERSIONS = (3, 4)


class _Postcard:
    """Reads the little of postcard's encoding that an encoder uses."""

    def __init__(self, body: bytes) -> None:
        self.stream = io.BytesIO(body)

    def number(self) -> int:
        byte = self.stream.read(1)[0]
        return byte if byte < 128 else byte - 128 + 128 * self.number()

    def array(self, kind: str) -> torch.Tensor:
        return torch.tensor(np.frombuffer(self.stream.read(self.number() * np.dtype(kind).itemsize), kind)).float()

    def into(self, layer: nn.Linear) -> None:
        """A layer as src/network keeps it. What it does not have is zero."""
        steps, scales, bias = self.array("i1"), self.array("<f4"), self.array("<f4")
        weights = steps.view(len(bias) // TILE, -1, TILE, 2).transpose(1, 2).reshape(len(bias), -1) * scales[:, None]
        layer.weight.copy_(weights[: layer.out_features, : layer.in_features])
        layer.bias.copy_(bias[: layer.out_features])


@torch.no_grad()
def read_student(model: Path) -> Student:
    student = Student()
    if model.suffix == ".safetensors":
        student.load_state_dict({name: values for name, values in load_file(model).items() if "dilation" not in name})
        return student
    file = model.read_bytes()
    version, body = int.from_bytes(file[4:8], "little"), _Postcard(file[12:])
    if file[:4] != b"OWMD" or version not in MODEL_VERSIONS or not body.number():
        raise SystemExit(f"{model} is not a model of version 3 or 4 with an encoder")
    body.into(student.entry)
    blocks = body.number()
    for block in student.blocks:
        if blocks != len(student.blocks) or body.number() != block.dilation:
            raise SystemExit(f"the encoder in {model} has other blocks than the student")
        body.into(block.taps)
        body.into(block.mix)
    for layer in (student.meaning, student.detail, student.sound):
        body.into(layer)
    return student
