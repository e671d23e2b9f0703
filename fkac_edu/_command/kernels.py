"""Which kernels the server offers, and how it starts them."""

import subprocess
from typing import Any

from jupyter_client.kernelspec import KernelSpecManager
from jupyter_server.services.kernels.kernelmanager import AsyncMappingKernelManager


class ThisPythonOnly(KernelSpecManager):
    """Offers only the running Python, since an installed "python3" kernel may lack the package."""

    def _kernel_dirs_default(self) -> list[str]:
        return []


class QuietKernels(AsyncMappingKernelManager):
    """Keeps kernels off the terminal, where one that is stopped as it starts prints a traceback.

    What a cell writes to standard error still goes to its notebook.
    """

    async def start_kernel(self, **options: Any) -> str:  # type: ignore[override]
        return await super().start_kernel(stderr=subprocess.DEVNULL, **options)
