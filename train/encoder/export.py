"""Hands the networks to the Rust trainer, with a reference that holds the two to the same output."""

from pathlib import Path

import numpy as np
import torch
from safetensors.torch import save_file
from torch import Tensor
from torch.nn.functional import normalize

from . import frontend
from .near_voice import NearVoiceNetwork
from .network import DELAY, Student
from .turns import Described, Turn, cues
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


@torch.no_grad()
def export_near_voice(network: NearVoiceNetwork, work: Path) -> None:
    """The test in src/features/near_voice.rs makes the same frames."""
    wave = [0.5 + 0.5 * np.sin(np.arange(80, dtype=np.float32) * (0.11 + 0.02 * cue) + cue) for cue in range(8)]
    level, noise = 30 * wave[0], 20 * wave[2]
    heard = 10 * np.log10(10 ** (level / 10) + 10 ** (noise / 10))
    frames = Described(level, heard, noise, wave[1], 0.6 * wave[3], wave[4], 1 + wave[5], wave[6], wave[7])
    chances = network([Turn(cues(frames, slice(20, 70)), wave[1])]).sigmoid()
    np.savetxt(work / "near-voice-probe.txt", chances.numpy(), "%.3f")
    save_file(network.state_dict(), work / "near-voice.safetensors")
