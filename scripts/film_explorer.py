"""Film the explorer in JupyterLab while α moves, for the README: python scripts/film_explorer.py"""

import io
from pathlib import Path

from lab import PICTURE, chromium, handle, jupyterlab, new_picture, run_all
from PIL import Image

FILM = Path(__file__).parent.parent / "docs" / "explorer.gif"
KEYS = ["ArrowRight"] * 40 + ["ArrowLeft"] * 80 + ["ArrowRight"] * 40
EVERY = 8

if __name__ == "__main__":
    frames = []
    with chromium() as browser, jupyterlab(browser) as lab:
        name = lab.write("explorer.ipynb", "from fkac_edu import panels\npanels.explorer()")
        with lab.open(name) as page:
            run_all(page)
            page.locator(PICTURE).wait_for()
            for count, key in enumerate(KEYS):
                if count % EVERY == 0:
                    page.wait_for_timeout(200)  # for the readouts, which follow the picture
                    frames.append(Image.open(io.BytesIO(page.locator(".fkac").screenshot())))
                with new_picture(page):
                    handle(page, "α").press(key)
    palette = frames[0].convert("RGB").quantize(255, Image.Quantize.MAXCOVERAGE, kmeans=2)
    first, *rest = (
        f.convert("RGB").quantize(palette=palette, dither=Image.Dither.NONE) for f in frames
    )
    first.save(FILM, save_all=True, append_images=rest, duration=[1500] + [250] * len(rest), loop=0)
    print(f"{FILM.name}: {len(frames)} frames, {FILM.stat().st_size / 1e3:.0f} kB")
