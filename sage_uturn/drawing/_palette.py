"""Colours that colour-blind readers can tell apart, and the look of a spin."""

from collections.abc import Sequence
from colorsys import hsv_to_rgb
from typing import NamedTuple

import numpy as np

from ._items import Text, words

# Each hue with its darker shade; tests/drawing simulates colour blindness on them.
_SHADES = (
    ("D55E00", "7A2E00"),
    ("0072B2", "01274E"),
    ("009E73", "04674C"),
    ("E69F00", "926A37"),
    ("CC79A7", "451B2E"),
    ("56B4E9", "104577"),
)


def channels(color: str) -> tuple[float, ...]:
    return tuple(byte / 255 for byte in bytes.fromhex(color))


def _from_channels(rgb: tuple[float, ...]) -> str:
    return bytes(round(255 * c) for c in rgb).hex().upper()


def hue(index: int, dark: bool = False) -> str:
    """The colour number ``index``, from 1. Past the palette, hues turn by the golden angle."""
    if index <= len(_SHADES):
        light_shade, dark_shade = _SHADES[index - 1]
        return dark_shade if dark else light_shade
    return _from_channels(hsv_to_rgb(index * 0.381966 % 1, 0.7, 0.45 if dark else 0.85))


def key_hue(index: int) -> str:
    """The colour of key number ``index``, from 0; yellow and grey make up the eight of rank 2."""
    return {6: "F0E442", 7: "777777"}.get(index) or hue(index + 1)


def ramp(count: int) -> tuple[str, ...]:
    """So many colours from dark blue to pale yellow, which grow steadily lighter."""
    stops = np.array([channels(color) for color in ("2B5597", "2A9D9F", "A8D58B", "FDF6C3")])
    places, known = np.linspace(0, 1, count), np.linspace(0, 1, len(stops))
    return tuple(map(_from_channels, zip(*(np.interp(places, known, channel) for channel in stops.T), strict=True)))


def tint(color: str) -> str:
    """A pale version of a colour, to write on."""
    return _from_channels(tuple(0.55 + 0.45 * c for c in channels(color)))


class Spin(NamedTuple):
    """
    How a spin looks: its ``text`` and its ``color``, and the colours of its ``paths`` if it has several. One without a
    colour is no path.
    """

    text: Text
    color: str
    paths: tuple[str, ...] = ()

    def __bool__(self) -> bool:
        return bool(self.color)


UNKNOWN = Spin(Text("", ""), "")  # A spin that is summed over: neither a colour nor empty.


def letter(value: int) -> Text:
    """Return the text of the letter ``value``, which has a bar if it is negative."""
    return Text(str(value) if value >= 0 else rf"\overline{{{-value}}}", str(value))


def signed_spin(value: int) -> Spin | None:
    """Return the colour c_i for the ``value`` i, its bar for -i, and ``None`` for the empty spin."""
    if not value:
        return None
    base = "c" if value > 0 else r"\overline{c}"
    return Spin(Text(f"{base}_{{{abs(value)}}}", str(value)), hue(abs(value), value < 0))


def numbered_spin(value: int) -> Spin | None:
    """Return a spin that is shown by its ``value`` alone, or ``None`` for the empty spin."""
    return Spin(letter(value), hue(abs(value), value < 0)) if value else None


def labelled_spin(label: int | str, place: int) -> Spin:
    """Return a path with any ``label``. Its colour goes by the label if that is a number, or else by its ``place``."""
    if isinstance(label, int):
        return Spin(letter(label), hue(abs(label) or place, label < 0))
    return Spin(Text(label, label) if label in "+-" else words(label), hue(place))


def bundle_spin(name: str, paths: Sequence[Spin | None]) -> Spin | None:
    """Return the spin of this ``name`` on an edge that has these ``paths``, or ``None`` if there are none."""
    drawn = [path for path in paths if path]
    if len(drawn) < 2:
        return drawn[0] if drawn else None
    return Spin(Text(name, name), drawn[0].color, tuple(path.color for path in drawn))


def pattern_spin(name: str) -> Spin | None:
    """Return the spin of this ``name``, a letter or a number in a weight table."""
    bare = name.lstrip("-")
    if bare.isdigit():
        return numbered_spin(int(name))
    index = {"H": 1, "l": 2, "d": 3, "u": 4}.get(bare, 5)
    return Spin(Text(bare if bare == name else rf"\overline{{{bare}}}", name), hue(index, bare != name))
