"""Where the store and the caches live."""

import os
from pathlib import Path

import platformdirs


def home() -> Path:
    """`TANGLEBOW_HOME`, or else the user's data folder."""
    chosen = os.environ.get("TANGLEBOW_HOME")
    return Path(chosen).expanduser() if chosen else platformdirs.user_data_path("tanglebow", False)
