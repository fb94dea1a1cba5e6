"""The loop of gradient descent that all the networks share."""

import sys
import time
from collections import defaultdict
from collections.abc import Callable

import torch
from torch import Tensor, nn

from muon import Muon

MUON_RATE, ADAM_RATE = 0.006, 0.002
REPORT_EVERY = 500


def descend(
    network: nn.Module,
    losses: Callable[[int], dict[str, Tensor]],
    by_adam: set[str],
    steps: int,
    save: Callable[[], None],
) -> None:
    """Lowers the sum of each step's losses. Muon moves the weights of all layers but those named for Adam."""
    hidden = {n: p for n, p in network.named_parameters() if p.dim() > 1 and n.split(".")[0] not in by_adam}
    muon = Muon(list(hidden.values()))
    adam = torch.optim.Adam(
        [p for n, p in network.named_parameters() if n not in hidden], betas=(0.9, 0.99), fused=True
    )
    sums: dict[str, float] = defaultdict(float)
    start = time.monotonic()
    for step in range(1, steps + 1):
        parts = losses(step)
        network.zero_grad()
        torch.autograd.backward(torch.stack(list(parts.values())).sum())
        nn.utils.clip_grad_norm_(network.parameters(), 2.0)
        pace = min(step / 100, 1.01 - step / steps)
        adam.param_groups[0]["lr"] = ADAM_RATE * pace
        adam.step()
        muon.step(MUON_RATE * pace)
        for name, value in parts.items():
            sums[name] += value.item() / REPORT_EVERY
        if step % REPORT_EVERY == 0:
            figures = " ".join(f"{name} {value:.4f}" for name, value in sums.items())
            print(f"step {step} of {steps}, {time.monotonic() - start:.0f} s: {figures}", file=sys.stderr)
            sums.clear()
            save()
