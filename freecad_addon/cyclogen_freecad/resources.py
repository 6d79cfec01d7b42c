"""The addon's own files."""

from pathlib import Path


def icon_file(name: str) -> str:
    return str(Path(__file__).with_name("icons") / f"{name}.svg")
