"""Every output of each network for a test input. The tests in src/features hold the engine to them."""

from pathlib import Path

import numpy as np
import torch
from torch import Tensor
from torch.nn.functional import normalize

from . import frontend
from .files import atomically
from .near_voice import NearVoiceNetwork
from .network import DELAY, voicing_and_pitch
from .turns import Described, Turn, cues
from .voiceprint import VoiceNetwork
from .weights import ENCODER, NEAR_VOICE, VOICES, Network, load_encoder, load_weights


def _sound() -> frontend.Floats:
    """A gliding, swelling buzz. The test in src/features/encoder.rs makes the same one."""
    time = np.arange(frontend.RATE * 4 // 5) / frontend.RATE
    phase = 2 * np.pi * (120 * time + 40 * time**2)
    buzz = sum(np.sin(k * phase) / k * (1.1 + np.sin(k * (0.4 + time))) for k in range(1, 30))
    return (0.05 * buzz * np.sin(np.pi * np.maximum(time - 0.1, 0) / 0.7) ** 2).astype(np.float32)


def _inputs() -> Tensor:
    """The stream starts from rest."""
    spectra = frontend.power_spectra(_sound(), frontend.hop_centres(len(_sound()) // frontend.FRAME))
    inputs = frontend.network_input(spectra @ frontend.mel_filters(), frontend.Past())
    return torch.from_numpy(np.vstack([frontend.REST, inputs]))


def _rounded(network: Network) -> Network:
    """With 8-bit weights, as a model file holds them. A test can then ask for close agreement."""
    for weights in (values for values in network.parameters() if values.ndim == 2):
        step = weights.abs().amax(1, keepdim=True).clamp(min=1e-9) / 127
        weights.copy_((weights / step).round() * step)
    return network


def _encoder(folder: Path) -> Tensor:
    """For every fourth frame: the content, the near voice, doubt, voicing, pitch, and each band's gain."""
    outputs = _rounded(load_encoder(folder / ENCODER))(_inputs()[None])
    content, near, doubt, mask, pitch = (output[0, 1 + DELAY :: 4] for output in outputs)
    return torch.column_stack([content, near.sigmoid(), doubt.sigmoid(), *voicing_and_pitch(pitch), mask.sigmoid()])


def _voices(folder: Path) -> Tensor:
    return normalize(_rounded(load_weights(VoiceNetwork(), folder / VOICES))(_inputs()))[1:-DELAY:4]


def _near_voice(folder: Path) -> Tensor:
    """The test in src/features/near_voice.rs makes the same frames."""
    wave = [0.5 + 0.5 * np.sin(np.arange(80, dtype=np.float32) * (0.11 + 0.02 * cue) + cue) for cue in range(8)]
    level, noise = 30 * wave[0], 20 * wave[2]
    heard = 10 * np.log10(10 ** (level / 10) + 10 ** (noise / 10))
    frames = Described(level, heard, noise, wave[1], 0.6 * wave[3], wave[4], 1 + wave[5], wave[6], wave[7])
    network = _rounded(load_weights(NearVoiceNetwork(), folder / NEAR_VOICE))
    return network([Turn(cues(frames, slice(20, 70)), wave[1])]).sigmoid()


PROBES = {
    "default-probe.txt": _encoder,
    "default-voice-probe.txt": _voices,
    "default-near-voice-probe.txt": _near_voice,
}


@torch.no_grad()
def write_probes(folder: Path) -> None:
    for name, outputs in PROBES.items():
        with atomically(folder / name) as partial:
            np.savetxt(partial, outputs(folder).numpy(), "%.3f")
