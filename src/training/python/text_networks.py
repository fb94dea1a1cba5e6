"""The two text networks and their losses. The Java classes TextFinder and TextSegmenter run the same layers."""

import torch
from torch import Tensor, nn
from torch.nn import functional as F

from text_examples import BOX, CHANGE_SHIFT, COVERED, IN_SCENE, INK, ROW

CELL = 8


def doubled(coarse: Tensor) -> Tensor:
    result: Tensor = F.interpolate(coarse, scale_factor=2.0)
    return result


def has(labels: Tensor, label: int) -> Tensor:
    return ((labels & label) != 0).float()


def cross_entropy(log_odds: Tensor, truth: Tensor, weight: Tensor) -> Tensor:
    return F.binary_cross_entropy_with_logits(log_odds, truth, weight)


class Finder(nn.Module):
    """Gives for each cell the log-odds that a row of lettering lies in it."""

    batch = (4, 288, 224)

    def __init__(self) -> None:
        super().__init__()
        self.down4 = nn.Conv2d(3, 32, 6, 4, 1)
        self.down8 = nn.Conv2d(32, 32, 3, 2, 1)
        self.mix8 = nn.Conv2d(32, 32, 3, 1, 1)
        self.down16 = nn.Conv2d(32, 48, 3, 2, 1)
        self.mix16 = nn.Conv2d(48, 48, 3, 1, 1)
        self.wide16 = nn.Conv2d(48, 48, 3, 1, 2, 2)
        self.from16 = nn.Conv2d(48, 32, 1)
        self.cells = nn.Conv2d(32, 16, 1)

    def forward(self, picture: Tensor) -> Tensor:
        at8 = self.mix8(self.down8(self.down4(picture).relu()).relu()).relu()
        at16 = self.down16(at8).relu()
        at16 = at16 + self.wide16(self.mix16(at16).relu()).relu()
        result: Tensor = self.cells((at8 + doubled(self.from16(at16))).relu())[:, :1]
        return result

    def losses(self, picture: Tensor, labels: Tensor, step: int) -> dict[str, Tensor]:
        """Large pictures are searched at a reduced size, so every other batch is halved."""
        halved = step % 2 == 1
        rows = F.avg_pool2d(has(labels, ROW), CELL << halved)
        inked = F.max_pool2d(has(labels, INK), CELL << halved)
        log_odds = self(F.avg_pool2d(picture, 2) if halved else picture)
        # Cells at the rim of a row, or between its words, may go either way.
        weight = torch.where(rows == 0, 1.0, 2 * inked * (rows > 0.25))
        return {"rows": 4 * cross_entropy(log_odds, (rows > 0).float(), weight)}


class Segmenter(nn.Module):
    """A U-Net that labels each pixel as ink, covered or box, and each cell as a row and as laid over the picture."""

    batch = (5, 144, 112)

    def __init__(self) -> None:
        super().__init__()
        self.down2 = nn.Conv2d(3, 16, 4, 2, 1)
        self.down4 = nn.Conv2d(16, 32, 3, 2, 1)
        self.down8 = nn.Conv2d(32, 48, 3, 2, 1)
        self.mix8 = nn.Conv2d(48, 48, 3, 1, 1)
        self.down16 = nn.Conv2d(48, 64, 3, 2, 1)
        self.mix16 = nn.Conv2d(64, 64, 3, 1, 1)
        self.wide16 = nn.Conv2d(64, 64, 3, 1, 2, 2)
        self.from16 = nn.Conv2d(64, 48, 1)
        self.up8 = nn.Conv2d(48, 48, 3, 1, 1)
        self.cells = nn.Conv2d(48, 16, 1)
        self.from8 = nn.Conv2d(48, 32, 1)
        self.up4 = nn.Conv2d(32, 32, 3, 1, 1)
        self.from4 = nn.Conv2d(32, 16, 1)
        self.context = nn.Conv2d(32, 32, 1)
        self.up2 = nn.Conv2d(16, 16, 3, 1, 1)
        self.from2 = nn.Conv2d(16, 32, 1)
        self.detail = nn.Conv2d(3, 32, 4, 2, 1)
        self.pixels = nn.Conv2d(32, 16, 1)

    def forward(self, picture: Tensor) -> tuple[Tensor, Tensor]:
        at2 = self.down2(picture).relu()
        at4 = self.down4(at2).relu()
        at8 = self.mix8(self.down8(at4).relu()).relu()
        at16 = self.down16(at8).relu()
        at16 = at16 + self.wide16(self.mix16(at16).relu()).relu()
        at8 = self.up8(at8 + doubled(self.from16(at16))).relu()
        at4 = self.up4(at4 + doubled(self.from8(at8))).relu()
        at2 = self.up2(at2 + doubled(self.from4(at4))).relu()
        hidden = (self.detail(picture) + self.from2(at2) + doubled(self.context(at4))).relu()
        return self.pixels(hidden)[:, :12], self.cells(at8)[:, :2]

    def losses(self, picture: Tensor, labels: Tensor, step: int) -> dict[str, Tensor]:
        """Each output of `pixels` is one label of one pixel in a square of four."""
        pixels, cells = self(picture)
        squares = F.pixel_unshuffle(labels, 2)
        rows = F.avg_pool2d(has(labels, ROW), CELL)
        inked = F.max_pool2d(has(labels, INK), CELL)
        in_scene = F.max_pool2d(has(labels, IN_SCENE), CELL)
        row_weight = torch.where(rows == 0, 1.0, inked * (rows > 0.25))
        ones = torch.ones(1)
        return {
            "ink": 2 * cross_entropy(pixels[:, :4], has(squares, INK), ones),
            # A pixel that is missed costs more the more it was changed.
            "covered": 4 * cross_entropy(pixels[:, 4:8], has(squares, COVERED), 1 + (squares >> CHANGE_SHIFT) / 2),
            "box": cross_entropy(pixels[:, 8:], has(squares, BOX), ones),
            "rows": cross_entropy(cells[:, :1], (rows > 0).float(), row_weight),
            "overlaid": cross_entropy(cells[:, 1:], 1 - in_scene, inked * (1 + 2 * in_scene)),
        }
