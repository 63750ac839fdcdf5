"""The figures beside the rainbow boxes, each laid out in pixels as plain data."""

from typing import Literal, get_args

ViewName = Literal["zones", "euler", "network", "chord", "matrix", "upset", "shockwave"]
VIEWS: tuple[ViewName, ...] = get_args(ViewName)
