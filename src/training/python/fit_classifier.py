"""Fits a candidate classifier to the table that CandidateWriter or CensusWriter makes, and writes its weights."""

import argparse
import sys
from pathlib import Path

import numpy as np
import torch
from torch import Tensor, nn
from torch.nn import functional

from weights import write_weights

LEADING = 8  # the columns before the features, which end with candidates, benefit and energy
BATCH = 1024
JITTER = 0.25  # noise on each input, in its standard deviations, so that no one feature is trusted too far


class Classifier(nn.Module):
    def __init__(self, inputs: int) -> None:
        super().__init__()
        self.first = nn.Linear(inputs, 64)
        self.second = nn.Linear(64, 32)
        self.verdict = nn.Linear(32, 1)

    def log_odds(self, standardised: Tensor) -> Tensor:
        result: Tensor = self.verdict(self.second(self.first(standardised).relu()).relu())
        return result[:, 0]


def labels_and_weights(table: Tensor) -> tuple[Tensor, Tensor]:
    """A repair is good if it lowers the error. A large one counts for more, and one of many in a frame for less."""
    candidates, benefit, energy = table[:, LEADING - 3 : LEADING].T
    weights = (energy / 2000).clamp(0.05, 400) ** 0.45 * (benefit.abs() / (energy + 1)).clamp(max=1)
    return (benefit > 0).float(), weights / (candidates / 10).clamp(min=1) ** 0.7


def fit(inputs: Tensor, labels: Tensor, weights: Tensor, steps: int) -> Classifier:
    model = Classifier(inputs.shape[1])
    optimiser = torch.optim.AdamW(model.parameters(), 0.005, weight_decay=0.05)
    schedule = torch.optim.lr_scheduler.OneCycleLR(optimiser, 0.005, total_steps=steps)
    for rows in torch.multinomial(weights, steps * BATCH, replacement=True).view(steps, BATCH):
        noisy = inputs[rows] + JITTER * torch.randn(BATCH, inputs.shape[1])
        optimiser.zero_grad()
        torch.autograd.backward(functional.binary_cross_entropy_with_logits(model.log_odds(noisy), labels[rows]))
        optimiser.step()
        schedule.step()
    return model


def report(log_odds: Tensor, labels: Tensor, weights: Tensor) -> None:
    for threshold in (0, 1, 2, 3):
        good, bad = (
            float((weights * each)[log_odds > threshold].sum() / (weights * each).sum())
            for each in (labels, 1 - labels)
        )
        print(f"above {threshold}: {good:.1%} of the good repairs and {bad:.1%} of the bad", file=sys.stderr)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("table", type=Path)
    parser.add_argument("--output", type=Path, required=True)
    parser.add_argument("--steps", type=int, required=True)
    parser.add_argument("--seed", type=int, required=True)
    parser.add_argument("--origin", default="", help="what the weights are fitted on, for their header")
    args = parser.parse_args()
    torch.manual_seed(args.seed)
    with args.table.open("rb") as file:
        columns = file.readline().decode().strip().split(",")
        table = torch.from_numpy(np.fromfile(file, "<f4").reshape(-1, len(columns)))
    names = columns[LEADING:]
    labels, weights = labels_and_weights(table)
    lowest, highest = table[:: 1 + len(table) // 100_000, LEADING:].quantile(torch.tensor([0.001, 0.999]), dim=0)
    features = table[:, LEADING:].clamp(lowest, highest)
    mean, sigma = features.mean(0), features.std(0) + 1e-3
    model = fit((features - mean) / sigma, labels, weights, args.steps)
    with torch.no_grad():
        model.first.weight.div_(sigma)
        model.first.bias.sub_(model.first.weight @ mean)
        print(f"{len(table)} candidates, {labels.mean():.0%} of them good", file=sys.stderr)
        report(model.log_odds(features), labels, weights)
    described = [
        {"name": name, "mean": float(mean[i]), "lowest": float(lowest[i]), "highest": float(highest[i])}
        for i, name in enumerate(names)
    ]
    write_weights(model, {"fitted": args.origin, "features": described}, args.output)


if __name__ == "__main__":
    main()
