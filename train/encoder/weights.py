"""The files in which networks pass between the stages, and to and from the Rust trainer."""

from pathlib import Path
from typing import TypeVar

from safetensors.torch import load_file, save_file
from torch import nn

from .files import atomically
from .network import DILATIONS, Student

Network = TypeVar("Network", bound=nn.Module)

ENCODER, NEAR_VOICE, VOICES = "encoder.safetensors", "near-voice.safetensors", "voices.safetensors"
UNDISTILLED = "undistilled.safetensors"


def save_weights(network: nn.Module, path: Path) -> None:
    with atomically(path) as partial:
        save_file({name: values.cpu() for name, values in network.state_dict().items()}, partial)


def load_weights(network: Network, path: Path) -> Network:
    """Layers that come out of a model file are padded with zeros, which are cut off here."""
    found = load_file(path)
    network.load_state_dict(
        {name: found[name][tuple(map(slice, own.shape))] for name, own in network.state_dict().items()}
    )
    return network


def load_encoder(path: Path) -> Student:
    """With whatever bottlenecks it has."""
    found = load_file(path)
    return load_weights(Student([found[f"blocks.{n}.taps.weight"].shape[1] // 3 for n in range(len(DILATIONS))]), path)
