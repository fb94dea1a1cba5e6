"""Writes weights as the Java class WeightsFile reads them."""

import json
from pathlib import Path

import torch
from torch import nn

FORMAT = 1


def write_weights(model: nn.Module, header: dict[str, object], path: Path) -> None:
    """Writes a line of JSON, and then for each layer its weights by input and its biases, as little-endian floats."""
    layers, values = [], []
    for name, layer in model.named_children():
        assert isinstance(layer, nn.Linear | nn.Conv2d)
        weight = layer.weight.detach()
        weight = weight.permute(2, 3, 1, 0).flatten(0, 2) if weight.dim() == 4 else weight.T
        bias = torch.zeros(weight.shape[1]) if layer.bias is None else layer.bias.detach()
        layers.append({"name": name, "inputs": weight.shape[0], "outputs": weight.shape[1]})
        values += [weight.flatten(), bias]
    line = json.dumps({"version": FORMAT, **header, "layers": layers})
    path.write_bytes(line.encode() + b"\n" + torch.cat(values).numpy().astype("<f4").tobytes())
