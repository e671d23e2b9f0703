"""Film the explorer in JupyterLab while α moves, for the README: python scripts/film_explorer.py"""

import io
from pathlib import Path

from lab import PICTURE, chromium, handle, jupyterlab, new_picture, rest, run_all
from PIL import Image

FILM = Path(__file__).parent.parent / "docs" / "explorer.gif"
KEYS = ["ArrowRight"] * 5 + ["ArrowLeft"] * 10 + ["ArrowRight"] * 5
EVERY = 8

if __name__ == "__main__":
    frames = []
    with chromium() as browser, jupyterlab(browser) as lab:
        name = lab.write("explorer.ipynb", "from fkac_edu import panels\npanels.explorer()")
        with lab.open(name) as page:
            run_all(page)
            page.locator(PICTURE).wait_for()
            for key in KEYS:
                rest(page)
                frames.append(Image.open(io.BytesIO(page.locator(".fkac").screenshot())))
                with new_picture(page):
                    for _ in range(EVERY):
                        handle(page, "α").press(key)
    palette = frames[0].convert("RGB").quantize(255, Image.Quantize.MAXCOVERAGE, kmeans=2)
    first, *others = (
        f.convert("RGB").quantize(palette=palette, dither=Image.Dither.NONE) for f in frames
    )
    first.save(
        FILM, save_all=True, append_images=others, duration=[1500] + [250] * len(others), loop=0
    )
    print(f"{FILM.name}: {len(frames)} frames, {FILM.stat().st_size / 1e3:.0f} kB")
