"""Settings for the whole test run, including the kernels that nbval starts."""

import os

os.environ["TQDM_DISABLE"] = "1"  # on a slow machine a bar would be an output that nbval compares
