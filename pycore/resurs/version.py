"""The version that the wheel, links and reports carry."""

__version__ = "0.3.0"
