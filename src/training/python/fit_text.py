"""Fits one of the text networks to examples, and writes its weights as the product reads them."""

import argparse
from pathlib import Path

import numpy as np
import torch

from descent import descend
from text_examples import TextExamples
from text_networks import Finder, Segmenter
from weights import write_weights


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("network", choices=["finder", "segmenter"])
    parser.add_argument("examples", type=Path)
    parser.add_argument("--output", type=Path, required=True, help="it holds the weights so far while this runs")
    parser.add_argument("--steps", type=int, required=True)
    parser.add_argument("--seed", type=int, required=True)
    parser.add_argument("--origin", default="", help="what the weights are fitted on, for their header")
    args = parser.parse_args()
    torch.manual_seed(args.seed)
    torch.set_flush_denormal(True)
    rng = np.random.default_rng(args.seed)
    examples = TextExamples(args.examples)
    network = Finder() if args.network == "finder" else Segmenter()
    network.to(memory_format=torch.channels_last)  # type: ignore[call-overload]

    def save() -> None:
        write_weights(network, {"fitted": args.origin}, args.output)

    descend(
        network,
        lambda step: network.losses(*examples.batch(rng, *network.batch), step),
        by_adam={"cells", "pixels"},
        steps=args.steps,
        save=save,
    )
    save()


if __name__ == "__main__":
    main()
