"""The pieces of a self-contained HTML page. Text is escaped here and nowhere else."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from html import escape
from pathlib import Path

from ..evaluation.figures import Row
from ..findings import Finding
from ..version import VERSION


class Html(str):
    """Markup that is already safe."""


def _safe(content: str) -> str:
    return content if isinstance(content, Html) else escape(content)


def tag(name: str, *content: str, **attributes: str) -> Html:
    listed = "".join(f' {key.rstrip("_")}="{escape(value)}"' for key, value in attributes.items())
    return Html(f"<{name}{listed}>{''.join(map(_safe, content))}</{name}>")


def asset(name: str) -> Html:
    return Html(Path(__file__).with_name(name).read_text(encoding="utf-8"))


def page(title: str, *content: str) -> str:
    head = Html('<meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">')
    head = tag("head", head, tag("title", title), tag("style", asset("report.css")))
    body = tag("body", tag("h1", title), *content, tag("footer", f"cyclogen {VERSION}"))
    return f"<!DOCTYPE html>\n{tag('html', head, body, lang='en')}\n"


def section(title: str, *content: str) -> Html:
    """Nothing at all, if it has no content."""
    return tag("section", tag("h2", title), *content) if any(content) else Html()


def figure(drawing: str, caption: str = "") -> Html:
    return tag("figure", Html(drawing), tag("figcaption", caption))


def beside(*content: str) -> Html:
    return tag("div", *content, class_="beside")


def table(cells: Sequence[Sequence[str]], marked: int | None = None) -> Html:
    """The first row is the header; `marked` counts the rows under it."""
    header = tag("tr", *(tag("th", cell) for cell in cells[0]))
    body = [
        tag("tr", *(tag("td", cell) for cell in row), class_="marked" if number == marked else "")
        for number, row in enumerate(cells[1:])
    ]
    return tag("table", header, *body)


def figures_table(rows: Iterable[Row]) -> Html:
    lines = [
        tag("tr", tag("th", row.label), tag("td", row.text), tag("td", row.assumes, class_="assumes")) for row in rows
    ]
    return tag("table", *lines, class_="figures") if lines else Html()


def cards(rows: Iterable[Row]) -> Html:
    return tag("div", *(tag("div", tag("b", row.text), row.label) for row in rows), class_="cards")


def findings_list(findings: Iterable[Finding]) -> Html:
    return tag("ul", *(tag("li", finding.message, class_=finding.severity) for finding in findings), class_="findings")
