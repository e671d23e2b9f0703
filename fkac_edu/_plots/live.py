"""A picture that is quick to redraw.

Each chart has a canvas of its own. Its axes, labels and legend are drawn once and saved; a new
frame restores that background and draws only the data. A chart whose data did not change is not
drawn at all.
"""

from collections import deque
from collections.abc import Sequence

import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

from .._studies.chart import Chart
from . import layout
from .drawing import Drawing, skeleton
from .limits import Limits, limits
from .palette import Pixels, encode, indexed
from .static import LOCK
from .theme import DPI, SHARPNESS, Look

HEADROOM = 1.25  # above the data, so that a small move of a slider leaves the axes alone

# Widgets outlive their cells, so each rerun would keep some 15 MB of canvases for good. Only the
# pictures that were drawn last keep theirs; another makes them again when it is next moved.
_recent: deque["LivePicture"] = deque()
RECENT = 3


class LivePicture:
    def __init__(self, look: Look) -> None:
        self.look = look
        self._tiles: list[_Tile] = []
        self._pins: Sequence[str] = ()
        self._key: list[Pixels] = []
        self.spans: list[Limits] = []  # of the last frame

    def png(self, charts: Sequence[Chart], pins: Sequence[str] = ()) -> bytes:
        columns = layout.grid(len(charts))[1]
        with LOCK:
            if self in _recent:
                _recent.remove(self)
            _recent.append(self)
            if len(_recent) > RECENT:
                _recent.popleft().start_afresh()
            self._tiles = [self._tile(i, chart) for i, chart in enumerate(charts)]
            pixels = [tile.show(chart) for tile, chart in zip(self._tiles, charts, strict=True)]
            rows = [np.hstack(pixels[i : i + columns]) for i in range(0, len(pixels), columns)]
            self.spans = [tile.limits for tile in self._tiles]
            if pins != self._pins:
                self._pins, self._key = pins, [self._draw_key(pins, columns)] if pins else []
            return encode(np.vstack(rows + self._key), effort=1)

    def start_afresh(self) -> None:
        """Drop the canvases, so that the next frame fits its axes anew."""
        self._tiles = []

    def _tile(self, i: int, chart: Chart) -> "_Tile":
        if i < len(self._tiles) and self._tiles[i].skeleton == skeleton(chart):
            return self._tiles[i]
        canvas = self._canvas(self.look.width, self.look.height)
        return _Tile(canvas, layout.place(canvas.figure, chart, self.look), chart)

    def _canvas(self, width: int, height: int) -> FigureCanvasAgg:
        return FigureCanvasAgg(
            layout.resize(Figure(dpi=DPI * SHARPNESS), width + 0.01, height + 0.01)
        )

    def _draw_key(self, pins: Sequence[str], columns: int) -> Pixels:
        canvas = self._canvas(columns * self.look.width, layout.key_height(pins, self.look))
        layout.draw_key(canvas.figure, pins, self.look)
        canvas.draw()
        return indexed(canvas)


class _Tile:
    def __init__(self, canvas: FigureCanvasAgg, drawing: Drawing, chart: Chart) -> None:
        self.canvas, self.drawing, self.skeleton = canvas, drawing, skeleton(chart)
        self.shown: Chart | None = None
        self._draw_background(limits(chart, None, HEADROOM))

    def show(self, chart: Chart) -> Pixels:
        if chart is not self.shown:
            self.shown = None
            if (wanted := limits(chart, self.limits, HEADROOM)) != self.limits:
                self._draw_background(wanted)
            self.canvas.restore_region(self.background)
            self.drawing.follow(chart)
            for artist in self.drawing.moving:
                artist.draw(self.canvas.get_renderer())
            self.shown, self.pixels = chart, indexed(self.canvas)
        return self.pixels

    def _draw_background(self, wanted: Limits) -> None:
        self.limits = wanted
        self.drawing.set_limits(wanted)
        for artist in self.drawing.moving:
            artist.set_visible(False)
        self.canvas.draw()
        for artist in self.drawing.moving:
            artist.set_visible(True)
        self.background = self.canvas.copy_from_bbox(self.canvas.figure.bbox)
