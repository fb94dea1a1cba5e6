"""What the network is asked to get right."""

import torch
from torch import Tensor
from torch.nn import functional

from examples import Batch, expand
from network import CELL, ESTIMATES, SQUARE, Cells, Network, taps

DAMAGED = 9  # stored error from which a pixel counts as damaged: four grey levels
CELLS_AN_EXAMPLE = 90
# Dust, scratch, stain, splice, gate. The kinds that cover many cells count for less in each.
KIND_IMPORTANCE = torch.tensor([1.0, 0.55, 0.4, 0.4, 1.0])
# The pixel layers are to outline a thing whole, whether or not it proves to be damage: that is decided later. So a
# cell with no damage in or beside it counts for only this much.
FALSE_ALARM_WEIGHT = 0.15
# A pixel whose estimate would miss by more than this many grey levels is better inpainted.
WORST_RESIDUAL = 11


def visibility(levels: Tensor) -> Tensor:
    """How much it matters to be wrong about a change of so many grey levels."""
    return (levels.abs() / 14).clamp(0.25, 3)


def largest_in_cells(plane: Tensor) -> Tensor:
    rows = torch.unflatten(plane, 1, (-1, CELL)).amax(2)
    return torch.maximum(
        torch.maximum(rows[..., 0::4], rows[..., 1::4]), torch.maximum(rows[..., 2::4], rows[..., 3::4])
    )


def losses(network: Network, batch: Batch) -> dict[str, Tensor]:
    maps = network.maps(batch)
    active = batch.active(CELL)[:, 0]
    worst = largest_in_cells(torch.maximum(batch.plane("LUMA_ERROR").abs(), batch.plane("CHROMA_ERROR").abs()))
    damaged = worst >= DAMAGED
    importance = KIND_IMPORTANCE[(largest_in_cells(batch.plane("WEAR")) // 16).long()]
    # Damage that no reference lacks cannot be told from the scene, and insisting on it teaches false alarms.
    evidence = largest_in_cells(torch.maximum(batch.plane("FAR_EXCESS").abs(), batch.plane("NEAR_EXCESS").abs()))
    importance = importance * (1.6 * evidence / worst.clamp(min=1)).clamp(0.3, 1)
    # A filthy frame would otherwise outweigh all the rest of its batch.
    active = active / ((damaged * importance).sum((1, 2), keepdim=True) / 70).clamp(min=1) ** 0.7
    weight = active * torch.where(damaged, 3 * importance * visibility(expand(worst / 8)), (worst < 4).float())
    screening = functional.binary_cross_entropy_with_logits(maps.suspicion, damaged.float(), weight)

    # The later layers see the cells that screening passes, and those that it should.
    passed = (3 * maps.suspicion.detach().sigmoid()).clamp(0, 1)
    beside = functional.max_pool2d(damaged.float(), 3, 1, 1) > 0
    chance = torch.where(damaged, 2 * importance * (0.5 + worst / 40).clamp(max=1), passed * (0.3 + 0.7 * beside))
    keys = torch.rand_like(chance) / (active * chance + 1e-6)
    chosen = keys.flatten().topk(CELLS_AN_EXAMPLE * len(keys), largest=False, sorted=False).indices.sort().values
    where = Cells(*torch.unravel_index(chosen, keys.shape))
    kinds, answers = network.cells(batch, maps, where)
    cell_weights = torch.where(beside, 1.0, FALSE_ALARM_WEIGHT).flatten()[chosen]
    return {"screening": 2 * screening, **pixel_losses(batch, where, cell_weights, kinds, answers)}


def pixel_losses(batch: Batch, where: Cells, cell_weights: Tensor, kinds: Tensor, answers: Tensor) -> dict[str, Tensor]:
    stored = where.at_pixels(batch, taps(" ".join([*ESTIMATES, "LUMA_ERROR", "WEAR"]), [(0, 0)]))
    estimates, error, wear = expand(stored[..., :-2] / 8), expand(stored[..., -2] / 8), stored[..., -1].long()
    chroma = expand(where.at_squares(batch, taps("CHROMA CHROMA_DETAIL CHROMA_ERROR", SQUARE)) / 8)
    chroma_error = chroma[..., 8:10]
    size = torch.maximum(error.abs(), 0.7 * chroma_error.abs().amax(-1, keepdim=True))
    damaged = size >= 3.4

    luma = (answers[..., 2:12] * estimates).sum(-1) / 2 + 8 * answers[..., 12]
    mix = answers[..., 13:16].mean(2)[..., None]
    colour = (mix[:, :, 0] * chroma[..., 2:4] + mix[:, :, 1] * chroma[..., 4:6] + mix[:, :, 2] * chroma[..., 6:8]) / 2

    # A false alarm costs as much as the change that it would make.
    harm = torch.maximum(luma.detach().abs(), estimates[..., 0].abs() / 2)
    weight = torch.where(damaged, visibility(size), cell_weights[:, None, None] * visibility(harm) * (size < 1.5))
    near = damaged.flatten(1).any(1)[:, None, None]
    hidden = ((wear // 8 % 2 > 0) | ((luma.detach() - error).abs() > WORST_RESIDUAL)).float()
    counted = torch.where(damaged, 1.0, 0.4 * near)
    kind = (wear // 16).flatten(1).gather(1, size.flatten(1).argmax(1, keepdim=True))[:, 0]
    return {
        "mask": 2 * functional.binary_cross_entropy_with_logits(answers[..., 0], damaged.float(), weight),
        "hidden": 0.5 * functional.binary_cross_entropy_with_logits(answers[..., 1], hidden, damaged.float()),
        "luma": 0.35 * (counted * robust(luma - error)).mean(),
        "chroma": 0.12 * (counted.mean(2, keepdim=True) * robust(colour - chroma_error)).mean(),
        "kind": 0.1 * (near.flatten() * functional.cross_entropy(kinds[:, :5], kind, reduction="none")).mean(),
    }


def robust(residual: Tensor) -> Tensor:
    """Quadratic up to a few grey levels, and linear beyond."""
    return torch.sqrt(residual * residual + 36) - 6
