"""Muon (Jordan and others, 2024): momentum, with each layer's update replaced by the nearest orthogonal matrix.

PyTorch's own version takes no convolution weights, and works in bfloat16, which most processors emulate.
"""

import torch
from torch import Tensor, nn

MOMENTUM = 0.95
DECAY = 0.02


def orthogonalised(matrix: Tensor) -> Tensor:
    """Five rounds of the quintic Newton-Schulz iteration."""
    tall = matrix.shape[0] > matrix.shape[1]
    x: Tensor = (matrix.T if tall else matrix) / (matrix.norm() + 1e-12)
    for _ in range(5):
        gram = x @ x.T
        x = torch.addmm(x, torch.addmm(gram, gram, gram, beta=-4.775, alpha=2.0315), x, beta=3.4445)
    return x.T if tall else x


class Muon:
    def __init__(self, weights: list[nn.Parameter]) -> None:
        self.momenta = [(weight, torch.zeros_like(weight)) for weight in weights]

    @torch.no_grad()
    def step(self, rate: float) -> None:
        for weight, momentum in self.momenta:
            assert weight.grad is not None
            momentum.lerp_(weight.grad, 1 - MOMENTUM)
            update = orthogonalised(weight.grad.lerp(momentum, MOMENTUM).flatten(1))
            scale = max(1.0, update.shape[0] / update.shape[1]) ** 0.5
            weight.mul_(1 - rate * DECAY).sub_(update.reshape(weight.shape), alpha=rate * scale)
