"""Design files, in the encodings that people save them in."""

from __future__ import annotations

import codecs
import json
import os
import re
import tomllib
from pathlib import Path
from typing import Any

from ..findings import Finding, note, refusal
from .values import quoted

MAX_DESIGN_BYTES = 1_000_000
TABLE_ENDINGS = (".csv", ".tsv", ".xlsx", ".xlsm")

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def user_path(path: str | os.PathLike[str]) -> Path:
    """With a leading ~ taken as the home folder, as a shell would."""
    return Path(os.path.expanduser(path))


def read_text(path: Path, limit: int, encoding: str | None) -> tuple[str, list[Finding]]:
    """A file's text with plain line ends, and a note if its code page had to be guessed."""
    try:
        with path.open("rb") as file:
            data = file.read(limit + 1)
    except (OSError, ValueError) as error:
        raise refusal("unreadable", f"cannot read {path}: {getattr(error, 'strerror', error)}.") from None
    if len(data) > limit:
        raise refusal("too-large", f"{path} is over the limit of {limit / 1e6:g} MB; is it a design file?")
    notices = []
    encoding = encoding or _marked_encoding(data)
    if encoding is None:
        # Cyrillic words are runs of high bytes; Western accents stand alone among ASCII letters.
        encoding = "cp1251" if re.search(rb"[\xc0-\xff]{3}", data) else "cp1252"
        message = f"{path.name} is not UTF-8 and was read as {encoding}. If a name looks wrong, pass --encoding."
        notices.append(note("code-page", message))
    try:
        text = data.decode(encoding, errors="replace" if notices else "strict")
    except (UnicodeError, LookupError):
        raise refusal("unreadable", f"{path} cannot be read as {quoted(encoding)}; save it as UTF-8.") from None
    return re.sub(r"\r+\n?", "\n", text.lstrip("\ufeff").rstrip("\x1a")), notices


def _marked_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    if data[:200].count(0) > len(data[:200]) / 5:
        return "utf-16-be" if data[:200:2].count(0) > data[1:200:2].count(0) else "utf-16-le"
    try:
        data.decode()
    except UnicodeDecodeError:
        return None
    return "utf-8"


def read_values(path: Path, encoding: str | None) -> tuple[dict[str, Any], list[Finding]]:
    """The nested values of a TOML or JSON design file."""
    if path.suffix.lower() in TABLE_ENDINGS:
        raise refusal("syntax", f"{path} is a table of designs; give it to `cyclogen build` or `build_batch`.")
    text, notices = read_text(path, MAX_DESIGN_BYTES, encoding)
    is_json = text.lstrip().startswith("{") or path.suffix.lower() == ".json"
    try:
        values = json.loads(text, object_pairs_hook=_no_repeats) if is_json else tomllib.loads(_plain_toml(text))
    except RecursionError:
        raise refusal("syntax", f"{path.name} is nested too deeply to be a design file.") from None
    except ValueError as error:
        raise refusal("syntax", _syntax_message(path, text, str(error), is_json)) from None
    if not isinstance(values, dict):
        raise refusal("syntax", f'{path.name} must hold one object, such as {{"gear": {{"lobes": 11}}}}.')
    return values, notices


def _no_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    values: dict[str, Any] = {}
    for name, value in pairs:
        if name in values:
            raise ValueError(f"the key {quoted(name)} is given twice")
        values[name] = value
    return values


def _plain_toml(text: str) -> str:
    """Mend what TOML forbids but has one meaning: True or FALSE, and no-break spaces outside of texts."""
    if re.search(r"(?m)^[^#=\"'\n]{0,200}(\.[^#=\"'.\n]{0,200}){8}", text):
        raise ValueError("a key is nested too deeply")  # tomllib's time grows with the square of the depth
    if '"""' in text or "'''" in text:
        return text
    text = re.sub(r"(?m)^[^\"'#\n]+", lambda match: match[0].replace("\u00a0", " "), text)
    return re.sub(r"(?im)^([^\"'#=\n]+=[ \t]*)(true|false)\b", lambda match: match[1] + match[2].lower(), text)


def _syntax_message(path: Path, text: str, cause: str, is_json: bool) -> str:
    message = f"{path.name} is not valid {'JSON' if is_json else 'TOML'}: {cause[:200]}."
    place = re.search(r"line (\d+)", cause)
    lines = text.split("\n")
    line = lines[min(int(place[1]), len(lines)) - 1] if place else lines[-1]
    if re.search(r"[=:]\s*-?\d+,\d", line):
        return f"{message} Write a decimal point, not a comma, in {quoted(line.strip())}."
    if re.search(r"[=:]\s*[\u2212\u2013\u2014]", line):
        return f"{message} Its minus is a typographic dash; type a plain hyphen in {quoted(line.strip())}."
    if number := re.search(r"[=:]\s*([+-]?)(\.\d+|\d+\.(?!\d))", line):
        whole = f"{number[1]}{float(number[2]):.15g}"
        return f"{message} A decimal point needs a digit on both sides; write {whole} in {quoted(line.strip())}."
    if number := re.search(r"=\s*([+-]?\d[\d.]*\s*(?:[/:]\s*\d|[^\W\d_]|[°%\"])[^#]*)", line):
        quote = "'" if '"' in number[1] else '"'
        return f"{message} A number with a unit goes in quotes: {quote}{number[1].strip()[:40]}{quote}."
    if re.search(r"=\s*[^\s\d\"'+\-\[{]", line):
        return f'{message} Put straight quotes around a word, as in kind = "disc", in {quoted(line.strip())}.'
    return f"{message} The line is {quoted(line.strip())}." if place else message
