"""The damage network. The Java class DamageNetwork computes the same from the exported weights."""

from dataclasses import dataclass

import torch
from torch import Tensor, nn
from torch.nn import functional

from examples import CONDITIONS, MARGIN, PLANES, Batch

Tap = tuple[str, int, int]  # a feature, and how far right and down it is read

SQUARE = [(0, 0), (1, 0), (0, 1), (1, 1)]
AROUND = [(dx, dy) for dy in (-1, 0, 1) for dx in (-1, 0, 1)]
CROSS = [(0, -1), (-1, 0), (0, 0), (1, 0), (0, 1)]


def taps(names: str, places: list[tuple[int, int]]) -> list[Tap]:
    return [(name, dx, dy) for name in names.split() for dx, dy in places]


# What the first layer reads from each square of four pixels. Smooth features need fewer samples.
SQUARE_TAPS = (
    taps("RIDGE_ACROSS RIDGE_DOWN NEAR_LOW NEAR_HIGH NEAR_EXCESS FAR_EXCESS MEDIAN CHROMA", SQUARE)
    + taps("UNALIGNED WIDE_RIDGE", [(0, 0), (1, 1)])
    + taps("SHORT_LINE MEDIAN_LINE CHROMA_DETAIL", [(0, 0), (1, 0)])
    + taps("CHROMA_DETAIL", [(0, 1), (1, 1)])
    + taps("BRIGHTNESS", [(0, 0), (1, 1)])
    + taps("FAR_SPREAD MEDIAN_PATCH", [(1, 0)])
)
# What the pixel layers read around each pixel, and from the square that holds it.
PIXEL_TAPS = (
    taps("NEAR_EXCESS MEDIAN", AROUND)
    + taps("RIDGE_ACROSS FAR_EXCESS BRIGHTNESS", CROSS)
    + taps("SHORT_LINE MEDIAN_LINE WIDE_RIDGE", [(-1, 0), (0, 0), (1, 0)])
    + taps("MEDIAN", [(-2, 0), (2, 0), (0, -2), (0, 2)])
    + taps("SHORT_LINE", [(-2, 0), (2, 0)])
    + taps("RIDGE_DOWN NEAR_LOW NEAR_HIGH FAR_SPREAD UNALIGNED MEDIAN_PATCH", [(0, 0)])
)
CHROMA_TAPS = taps("CHROMA", [(0, 1), (1, 1)]) + taps("CHROMA_DETAIL", SQUARE)

# The luma's error is a weighted sum of these at the pixel, and of a constant. The network gives the weights.
ESTIMATES = [
    "MEDIAN", "NEAR_LOW", "NEAR_HIGH", "FAR_EXCESS", "RIDGE_ACROSS", "RIDGE_DOWN", "WIDE_RIDGE", "SHORT_LINE",
    "MEDIAN_LINE", "MEDIAN_PATCH",
]  # fmt: skip
CELL = 4
HIDDEN = 32
INPUT_SCALE = 1 / 24  # from stored bytes, which are eighths; folded into the weights on export


@dataclass
class Maps:
    """What is computed everywhere. Cells are four pixels square."""

    fine: Tensor  # for each cell
    coarse: Tensor  # for each square of four cells
    suspicion: Tensor  # for each cell, the log-odds that it holds damage


def doubled(values: Tensor) -> Tensor:
    return functional.interpolate(values, scale_factor=2.0)


class Network(nn.Module):
    """A U-Net down to cells of four pixels, and then layers that run only on the suspect cells."""

    def __init__(self) -> None:
        super().__init__()
        self.conditions = nn.Linear(CONDITIONS, 16)
        self.squares = nn.Linear(len(SQUARE_TAPS), 16, bias=False)
        self.down4 = nn.Conv2d(16, 32, 3, 2, 1)
        self.down8 = nn.Conv2d(32, 32, 3, 2, 1)
        self.down16 = nn.Conv2d(32, 48, 3, 2, 1)
        self.mix16 = nn.Conv2d(48, 48, 3, 1, 1)
        self.down32 = nn.Conv2d(48, 64, 3, 2, 1)
        self.mix32 = nn.Conv2d(64, 64, 3, 1, 1)
        self.up32 = nn.Conv2d(64, 48, 1)
        self.up16 = nn.Conv2d(48, 32, 3, 1, 1)
        self.up8 = nn.Conv2d(32, 32, 3, 1, 1)
        self.screen_coarse = nn.Conv2d(32, 16, 1)
        self.screen_fine = nn.Conv2d(32, 16, 1, bias=False)
        self.screen = nn.Conv2d(16, 1, 1)
        self.cell_coarse = nn.Linear(32, 64)
        self.cell_fine = nn.Linear(9 * 32, 64, bias=False)
        self.cell_mix = nn.Linear(64, 64)
        self.kinds = nn.Linear(64, 16)
        self.quarters = nn.Linear(64, 4 * HIDDEN)
        self.chroma = nn.Linear(len(CHROMA_TAPS), HIDDEN, bias=False)
        self.pixel = nn.Linear(len(PIXEL_TAPS), HIDDEN, bias=False)
        self.pixel_mix = nn.Linear(HIDDEN, HIDDEN)
        self.answers = nn.Linear(HIDDEN, 16)
        for layer in self.children():
            assert isinstance(layer, nn.Linear | nn.Conv2d)
            nn.init.kaiming_normal_(layer.weight, a=0.7)
        with torch.no_grad():
            self.answers.weight *= 0.1
            self.screen.weight *= 0.1

    def maps(self, batch: Batch) -> Maps:
        squares = torch.stack([batch.plane(name)[:, dy::2, dx::2] for name, dx, dy in SQUARE_TAPS], 1)
        count, inputs, rows, columns = squares.shape
        first = torch.baddbmm(
            self.conditions(batch.conditions)[:, None],
            squares.flatten(2).float().transpose(1, 2),
            (self.squares.weight.T * INPUT_SCALE).expand(count, inputs, -1),
        )
        # Up to 16 pixels, the product computes the active blocks only, and has zeros elsewhere.
        in2, in4, in8, in16 = (batch.active(size) for size in (2, 4, 8, 16))
        at2 = first.mul_(in2.view(count, -1, 1)).relu_().view(count, rows, columns, -1).permute(0, 3, 1, 2)
        at4 = self.down4(at2).mul_(in4).relu_()
        at8 = self.down8(at4).mul_(in8).relu_()
        at16 = self.mix16(self.down16(at8).mul_(in16).relu_()).mul_(in16).relu_()
        at32 = self.mix32(self.down32(at16).relu_()).relu_()
        back16 = self.up16(at16 + doubled(self.up32(at32)) * in16).mul_(in16).relu_()
        back8 = self.up8(at8 + doubled(back16)).mul_(in8).relu_()
        screen = (self.screen_fine(at4) + doubled(self.screen_coarse(back8))).relu_()
        return Maps(at4, back8, self.screen(screen)[:, 0])

    def cells(self, batch: Batch, maps: Maps, where: "Cells") -> tuple[Tensor, Tensor]:
        """The kinds of each cell, and the answers for each pixel, as cell, square, pixel, answer."""
        fine = functional.pad(maps.fine.permute(0, 2, 3, 1), (0, 0, 1, 1, 1, 1))
        centre = (where.example * fine.shape[1] + where.row + 1) * fine.shape[2] + where.column + 1
        around = centre[:, None] + torch.tensor([dy * fine.shape[2] + dx for dx, dy in AROUND])
        coarse = maps.coarse.permute(0, 2, 3, 1)
        parent = (where.example * coarse.shape[1] + where.row // 2) * coarse.shape[2] + where.column // 2
        cell = self.cell_fine(fine.flatten(0, 2).index_select(0, around.flatten()).view(len(centre), -1))
        cell = self.cell_mix((cell + self.cell_coarse(coarse.flatten(0, 2).index_select(0, parent))).relu()).relu()
        squares = self.quarters(cell).view(-1, 4, HIDDEN) + self.chroma(
            where.at_squares(batch, CHROMA_TAPS) * INPUT_SCALE
        )
        pixels = (squares[:, :, None] + self.pixel(where.at_pixels(batch, PIXEL_TAPS) * INPUT_SCALE)).relu()
        return self.kinds(cell), self.answers(self.pixel_mix(pixels).relu())


@dataclass
class Cells:
    """Some cells of a batch."""

    example: Tensor
    row: Tensor
    column: Tensor

    def at_squares(self, batch: Batch, wanted: list[Tap]) -> Tensor:
        return self._read(batch, wanted, [(2 * x, 2 * y) for x, y in SQUARE])

    def at_pixels(self, batch: Batch, wanted: list[Tap]) -> Tensor:
        places = [(2 * x + dx, 2 * y + dy) for x, y in SQUARE for dx, dy in SQUARE]
        return self._read(batch, wanted, places).view(-1, 4, 4, len(wanted))

    def _read(self, batch: Batch, wanted: list[Tap], places: list[tuple[int, int]]) -> Tensor:
        example, plane, row, _ = batch.planes.stride()
        corners = self.example * example + (CELL * self.row + MARGIN) * row + CELL * self.column + MARGIN
        offsets = torch.tensor([PLANES.index(name) * plane + dy * row + dx for name, dx, dy in wanted])
        offsets = torch.tensor([y * row + x for x, y in places])[:, None] + offsets
        index = corners.int()[:, None, None] + offsets.int()
        return batch.planes.view(-1).index_select(0, index.flatten()).view(index.shape).float()
