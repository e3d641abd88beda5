"""The version of the package. ``setup.py`` reads it from here."""

VERSION = "0.3.0"
