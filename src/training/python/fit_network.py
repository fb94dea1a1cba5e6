"""Fits the damage network to examples, and writes its weights as the product reads them."""

import argparse
import copy
import sys
import time
from collections import defaultdict
from pathlib import Path

import numpy as np
import torch
from torch import nn

from examples import Examples
from losses import losses
from muon import Muon
from network import CHROMA_TAPS, ESTIMATES, INPUT_SCALE, PIXEL_TAPS, SQUARE_TAPS, Network
from weights import write_weights

BATCH, CROP_WIDTH, CROP_HEIGHT = 10, 128, 128
MUON_RATE, ADAM_RATE = 0.006, 0.002
REPORT_EVERY = 500


def export(network: Network, origin: str, path: Path) -> None:
    """The product's features are in whole units, where the examples have eighths."""
    scaled = copy.deepcopy(network)
    with torch.no_grad():
        for layer in (scaled.squares, scaled.chroma, scaled.pixel):
            layer.weight *= 8 * INPUT_SCALE
    taps = {"squares": SQUARE_TAPS, "chroma": CHROMA_TAPS, "pixel": PIXEL_TAPS}
    write_weights(scaled, {"fitted": origin, "taps": taps, "estimates": ESTIMATES}, path)


def fit(network: Network, examples: Examples, steps: int, seed: int, checkpoint: Path) -> None:
    rng = np.random.default_rng(seed)
    by_adam = {"conditions", "screen", "kinds", "answers", "chroma"}
    hidden = {n: p for n, p in network.named_parameters() if p.dim() > 1 and n.split(".")[0] not in by_adam}
    muon = Muon(list(hidden.values()))
    adam = torch.optim.Adam(
        [p for n, p in network.named_parameters() if n not in hidden], betas=(0.9, 0.99), fused=True
    )
    sums: dict[str, float] = defaultdict(float)
    start = time.monotonic()
    for step in range(1, steps + 1):
        parts = losses(network, examples.batch(rng, BATCH, CROP_WIDTH, CROP_HEIGHT))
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
            torch.save(network.state_dict(), checkpoint)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("examples", type=Path, nargs="+")
    parser.add_argument("--output", type=Path, required=True)
    parser.add_argument("--checkpoint", type=Path, required=True, help="where the weights so far are kept")
    parser.add_argument("--steps", type=int, required=True)
    parser.add_argument("--seed", type=int, required=True)
    parser.add_argument("--origin", default="", help="what the weights are fitted on, for their header")
    args = parser.parse_args()
    torch.manual_seed(args.seed)
    torch.set_flush_denormal(True)
    network = Network()
    fit(network, Examples(args.examples), args.steps, args.seed, args.checkpoint)
    export(network, args.origin, args.output)


if __name__ == "__main__":
    main()
