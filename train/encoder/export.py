"""Hands the networks to the Rust trainer, with a reference that holds the two to the same output."""

from pathlib import Path

import numpy as np
import torch
from safetensors.torch import save_file
from torch import Tensor
from torch.nn.functional import normalize

from . import frontend
from .network import DELAY, Student
from .voiceprint import VoiceNetwork


def probe() -> frontend.Floats:
    """A gliding, swelling buzz. The test in src/features/encoder.rs makes the same one."""
    time = np.arange(frontend.RATE * 4 // 5) / frontend.RATE
    phase = 2 * np.pi * (120 * time + 40 * time**2)
    buzz = sum(np.sin(k * phase) / k * (1.1 + np.sin(k * (0.4 + time))) for k in range(1, 30))
    return (0.05 * buzz * np.sin(np.pi * np.maximum(time - 0.1, 0) / 0.7) ** 2).astype(np.float32)


def _probe_inputs() -> Tensor:
    """The stream starts from rest."""
    spectra = frontend.power_spectra(probe(), frontend.hop_centres(len(probe()) // frontend.FRAME))
    inputs = frontend.network_input(spectra @ frontend.mel_filters(), frontend.Past())
    return torch.from_numpy(np.vstack([frontend.REST, inputs]))


@torch.no_grad()
def export(student: Student, work: Path) -> None:
    dilations = {f"blocks.{n}.dilation": torch.tensor([float(b.dilation)]) for n, b in enumerate(student.blocks)}
    save_file(student.state_dict() | dilations, work / "encoder.safetensors")
    content = student(_probe_inputs()[None]).content[0]
    np.savetxt(work / "encoder-probe.txt", content[1 + DELAY :: 4].numpy(), "%.3f")


@torch.no_grad()
def export_voices(network: VoiceNetwork, work: Path) -> None:
    np.savetxt(work / "voices-probe.txt", normalize(network(_probe_inputs()))[1:-DELAY:4].numpy(), "%.3f")
    save_file(network.state_dict(), work / "voices.safetensors")
