"""Curves and text sizes, in the pixels of a reference frame with y growing downwards."""

import unicodedata
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Points = NDArray[np.float64]
"""One row (x, y) for each point. A curve is the four points of a cubic Bézier."""


class Frame(NamedTuple):
    """The room that a graph is laid out for."""

    width: int
    height: int


WIDE = Frame(800, 530)
NARROW = Frame(490, 540)
"""For the pane beside a data structure, which shows it a little smaller."""


def along(curve: Points, times: Points) -> Points:
    """The curve's points at these times, from 0 to 1."""
    t, s = times[:, None], 1 - times[:, None]
    points: Points = s**3 * curve[0] + 3 * s**2 * t * curve[1] + 3 * s * t**2 * curve[2] + t**3 * curve[3]
    return points


def distances(these: Points, those: Points) -> Points:
    across, down = these[:, :1] - those[:, 0], these[:, 1:] - those[:, 1]
    lengths: Points = np.sqrt(across * across + down * down)
    return lengths


def text_width(text: str, size: float) -> float:
    """A little over its width in bold Arial. The browser measures it exactly."""
    ems = (
        1.0 if unicodedata.east_asian_width(c) in "WFA" or c in "MWmw@%" else
        0.3 if c in " .,:;'/il|" else
        0.74 if c.isupper() else 0.59
        for c in text
    )  # fmt: skip
    return size * sum(ems)
