"""The memory of a kernel with the explorer open, before and after 2,000 slider moves."""

import psutil
from jupyter_client.manager import start_new_kernel
from timing import report

MOST_MEGABYTES = 400
MOVES = """
import random
random.seed(0)
for move in range(2000):
    control = panel.controls[("alpha", "rho_re", "rho_im", "region", "order", "T")[move % 6]]
    if isinstance(control.value, tuple):
        control.value = (random.uniform(0, 0.45), random.uniform(0.55, 1))
    elif isinstance(control.value, int):
        control.value = control.value % 5 + 1
    else:
        control.value = random.uniform(control.min, control.max)
"""

if __name__ == "__main__":
    manager, client = start_new_kernel(extra_arguments=["--log-level=ERROR"])
    kernel = psutil.Process(manager.provisioner.pid)

    def megabytes_after(code):
        reply = client.execute_interactive(code, output_hook=lambda message: None)
        assert reply["content"]["status"] == "ok", reply["content"]
        return kernel.memory_info().rss / 1e6

    try:
        empty = megabytes_after("pass")
        opened = megabytes_after("from fkac_edu import panels\npanel = panels.explorer()\npanel")
        moved = megabytes_after(MOVES)
    finally:
        manager.shutdown_kernel(now=True)
    print(f"empty kernel {empty:.0f} MB, explorer open {opened:.0f} MB, afterwards {moved:.0f} MB")
    report("afterwards, against the empty kernel", moved / empty, at_most=MOST_MEGABYTES / empty)
