"""Reads the examples that ExampleWriter makes, and cuts batches from them."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np
import torch
from torch import Tensor

WIDTH, HEIGHT = 320, 256
KNEE = 8.0

# The planes of an example, in the order of the enum Feature and then the answers.
PLANES = [
    "BRIGHTNESS", "RIDGE_ACROSS", "RIDGE_DOWN", "NEAR_LOW", "NEAR_HIGH", "NEAR_EXCESS", "FAR_EXCESS", "FAR_SPREAD",
    "MEDIAN", "UNALIGNED", "WIDE_RIDGE", "SHORT_LINE", "MEDIAN_LINE", "MEDIAN_PATCH", "CHROMA",
    "CHROMA_DETAIL", "LUMA_ERROR", "CHROMA_ERROR", "WEAR",
]  # fmt: skip
INTERLEAVED = [PLANES.index(name) for name in ("CHROMA", "CHROMA_DETAIL", "CHROMA_ERROR")]
CONDITIONS = 3
MARGIN = 4
ACTIVE = 1  # the bit of the plane WEAR that marks an active block


def expand(compressed: Tensor) -> Tensor:
    """Undoes FloatKernels.compress."""
    square = compressed * compressed
    return torch.copysign(square + torch.sqrt(square * (square + 4 * KNEE)), compressed) / 2


@dataclass
class Batch:
    planes: Tensor  # bytes, as example, plane, row, column, inside a margin of zeros
    conditions: Tensor

    def plane(self, name: str) -> Tensor:
        return self.planes[:, PLANES.index(name), MARGIN:-MARGIN, MARGIN:-MARGIN]

    def active(self, size: int) -> Tensor:
        """1 for each square of this size that is in an active block, else 0."""
        return (self.plane("WEAR")[:, None, size // 2 :: size, size // 2 :: size] & ACTIVE).float()


def span(rng: np.random.Generator, length: int, size: int) -> slice:
    """An even start. Those at an edge come up more often, so that the edges of the frame are learned too."""
    start = 2 * int(np.clip(rng.integers(-8, (size - length) // 2 + 9), 0, (size - length) // 2))
    return slice(start, start + length)


class Examples:
    def __init__(self, paths: list[Path]) -> None:
        self.area = len(PLANES) * WIDTH * HEIGHT
        files = [np.asarray(np.memmap(path, np.int8, "r")).reshape(-1, self.area + WIDTH) for path in paths]
        self.records = [record for file in files for record in file]

    def batch(self, rng: np.random.Generator, count: int, width: int, height: int) -> Batch:
        """Random crops, mirrored either way at random. Of two crops, the one with more active blocks is taken."""
        planes = np.zeros((count, len(PLANES), height + 2 * MARGIN, width + 2 * MARGIN), np.int8)
        conditions = np.zeros((count, CONDITIONS), np.float32)
        for i in range(count):
            record = self.records[rng.integers(len(self.records))]
            frame = record[: self.area].reshape(-1, HEIGHT, WIDTH)
            crops = [frame[:, span(rng, height, HEIGHT), span(rng, width, WIDTH)] for _ in range(2)]
            crop = max(crops, key=lambda each: int((each[-1, ::16, ::16] & ACTIVE).sum()))
            target = planes[i, :, MARGIN:-MARGIN, MARGIN:-MARGIN]
            down, across = (int(way) for way in rng.choice([1, -1], 2))
            target[:] = crop[:, ::down, ::across]
            # The four samples of an interleaved square keep their order.
            for plane in INTERLEAVED:
                for dy, dx in np.ndindex(2, 2):
                    target[plane, dy::2, dx::2] = crop[plane, dy::2, dx::2][::down, ::across]
            conditions[i] = record[self.area : self.area + CONDITIONS] / 32
        return Batch(torch.from_numpy(planes), torch.from_numpy(conditions))
