"""PNG with a fixed palette, which is a third of the size and takes a third of the time."""

import io
from functools import cache

import numpy as np
from matplotlib import colormaps
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.colors import to_rgb
from numpy.typing import NDArray
from PIL import Image

from . import theme

Pixels = NDArray[np.uint8]


@cache
def _palette() -> Image.Image:
    """The theme's colours, their blends with what lies behind them, and the density's scale."""

    def blends(front: str, back: np.ndarray, count: int) -> np.ndarray:
        return np.linspace(back, to_rgb(front), count + 1)[1:]

    paper = np.array(to_rgb(theme.PAPER))
    region = blends(theme.REGION, paper, 10)[2]
    parts = [np.array([paper, region, 0.92 * region]), blends(theme.INK, paper, 16)]
    parts.append(blends(theme.INK, region, 4))
    for colour in theme.COLOURS.values():
        parts += [blends(colour, paper, 10), blends(colour, region, 5)]
    spare = 256 - sum(map(len, parts))
    parts.append(colormaps[theme.DENSITY_COLOURS](np.linspace(0, 1, spare))[:, :3])
    image = Image.new("P", (1, 1))
    image.putpalette(np.rint(255 * np.concatenate(parts)).astype(np.uint8).tobytes())
    return image


def indexed(canvas: FigureCanvasAgg) -> Pixels:
    """What is on the canvas, as places in the palette."""
    image = Image.fromarray(np.asarray(canvas.buffer_rgba())).convert("RGB")
    return np.asarray(image.quantize(palette=_palette(), dither=Image.Dither.NONE))


def encode(pixels: Pixels, effort: int) -> bytes:
    image, file = Image.fromarray(pixels), io.BytesIO()
    image.putpalette(_palette().getpalette() or [])
    image.save(file, "png", compress_level=effort)
    return file.getvalue()
