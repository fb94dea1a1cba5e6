"""Reads the examples that the Java class TextExampleWriter writes, and cuts batches from them."""

from pathlib import Path

import numpy as np
import torch
from torch import Tensor

WIDTH, HEIGHT = 320, 256
AREA = WIDTH * HEIGHT
INK, COVERED, BOX, ROW, IN_SCENE = 1, 2, 4, 8, 16
CHANGE_SHIFT = 5


class TextExamples:
    def __init__(self, path: Path) -> None:
        self.data = np.memmap(path, np.uint8, "r").reshape(-1, AREA * 5 // 2)

    def batch(self, rng: np.random.Generator, count: int, width: int, height: int) -> tuple[Tensor, Tensor]:
        """Returns pictures as Y, Cb and Cr in steps of 64 levels from the middle, and their labels."""
        pictures = np.empty((count, height, width, 3), np.float32)
        labels = np.empty((count, 1, height, width), np.uint8)
        for i in range(count):
            # Most of the small crops that have no text are drawn again.
            for _ in range(3):
                example = self.data[rng.integers(len(self.data))]
                x, y = 2 * rng.integers((WIDTH - width) // 2 + 1), 2 * rng.integers((HEIGHT - height) // 2 + 1)
                labels[i, 0] = example[AREA * 3 // 2 :].reshape(HEIGHT, WIDTH)[y : y + height, x : x + width]
                if width > WIDTH // 2 or np.count_nonzero(labels[i] & ROW) > width * height // 12:
                    break
            luma = example[:AREA].reshape(HEIGHT, WIDTH)[y : y + height, x : x + width]
            chroma = example[AREA : AREA * 3 // 2].reshape(2, HEIGHT // 2, WIDTH // 2)
            chroma = chroma[:, y // 2 : (y + height) // 2, x // 2 : (x + width) // 2].astype(np.float32) - 128
            hue = rng.uniform(0, 2 * np.pi) if rng.random() < 0.4 else 0.0
            turn = np.array([[np.cos(hue), -np.sin(hue)], [np.sin(hue), np.cos(hue)]], np.float32)
            chroma = (chroma.transpose(1, 2, 0) @ turn) * (0 if rng.random() < 0.08 else 1)
            pictures[i, ..., 0] = (luma.astype(np.float32) - 128) * rng.uniform(0.92, 1.12)
            pictures[i, ..., 1:] = chroma.repeat(2, 0).repeat(2, 1)
            if rng.random() < 0.25:
                pictures[i], labels[i] = pictures[i, :, ::-1].copy(), labels[i, :, :, ::-1].copy()
        return torch.from_numpy(pictures / 64).permute(0, 3, 1, 2), torch.from_numpy(labels)
