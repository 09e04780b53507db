"""Steps a network's optimisers, at rates that warm up, hold, and cool to nothing."""

from dataclasses import dataclass

from torch.optim import Optimizer


@dataclass(frozen=True)
class Descent:
    optimisers: list[Optimizer]
    steps: int
    warm_up_steps: int
    cooling_share: float

    def step(self, number: int) -> None:
        """Uses up the gradients."""
        share = min((number + 1) / self.warm_up_steps, 1, (self.steps - number) / (self.cooling_share * self.steps))
        for optimiser in self.optimisers:
            optimiser.param_groups[0]["lr"] = optimiser.defaults["lr"] * share
            optimiser.step()
            optimiser.zero_grad()
