"""Fits the damage network to examples, and writes its weights as the product reads them."""

import argparse
import copy
from pathlib import Path

import numpy as np
import torch

from descent import descend
from examples import Examples
from losses import losses
from network import CHROMA_TAPS, ESTIMATES, INPUT_SCALE, PIXEL_TAPS, SQUARE_TAPS, Network
from weights import write_weights

BATCH, CROP_WIDTH, CROP_HEIGHT = 10, 128, 128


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
    descend(
        network,
        lambda _: losses(network, examples.batch(rng, BATCH, CROP_WIDTH, CROP_HEIGHT)),
        by_adam,
        steps,
        save=lambda: torch.save(network.state_dict(), checkpoint),
    )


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
