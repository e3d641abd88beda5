from itertools import combinations
from math import dist

import numpy as np
import pytest

from sage_uturn.drawing._palette import channels, hue

# The usual matrices that simulate dichromacy in linear RGB.
VISION = {
    "normal": np.identity(3),
    "protanopia": [[0.152286, 1.052583, -0.204868], [0.114503, 0.786281, 0.099216], [-0.003882, -0.048116, 1.051998]],
    "deuteranopia": [[0.367322, 0.860646, -0.227968], [0.280085, 0.672501, 0.047413], [-0.01182, 0.04294, 0.968881]],
    "tritanopia": [[1.255528, -0.076749, -0.178779], [-0.078411, 0.930809, 0.147602], [0.004733, 0.691367, 0.3039]],
}
TO_XYZ = np.array([[0.4124, 0.3576, 0.1805], [0.2126, 0.7152, 0.0722], [0.0193, 0.1192, 0.9505]])


def lab(color, vision):
    rgb = np.array(channels(color))
    linear = np.where(rgb < 0.04045, rgb / 12.92, ((rgb + 0.055) / 1.055) ** 2.4)
    xyz = TO_XYZ @ np.clip(np.array(VISION[vision]) @ linear, 0, 1) / TO_XYZ.sum(axis=1)
    x, y, z = np.where(xyz > 0.008856, np.cbrt(xyz), 7.787 * xyz + 16 / 116)
    return 116 * y - 16, 500 * (x - y), 200 * (y - z)


def closest(colors, vision):
    return min(dist(lab(a, vision), lab(b, vision)) for a, b in combinations(colors, 2))


@pytest.mark.parametrize("vision", VISION)
def test_six_colors_and_their_bars_can_be_told_apart(vision):
    assert closest([hue(i, dark) for i in range(1, 7) for dark in (False, True)], vision) > 12
    assert all(lab(hue(i, True), vision)[0] < lab(hue(i), vision)[0] - 12 for i in range(1, 7))


def test_the_simulation_confuses_red_and_green():
    assert closest(["D62728", "2CA02C"], "deuteranopia") < 12 < closest(["D62728", "2CA02C"], "normal")
