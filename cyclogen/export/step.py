"""The summary put into a STEP file, as descriptions and as user-defined properties of its top product."""

from __future__ import annotations

import re
from pathlib import Path

from ..report.text import summary_lines

_STRING = r"'(?:[^']|'')*'"


def _literal(text: str) -> str:
    """A string of ISO 10303-21."""

    def escaped(match: re.Match[str]) -> str:
        wide = max(map(ord, match[0])) > 0xFFFF
        return f"\\X{4 if wide else 2}\\{match[0].encode('utf-32-be' if wide else 'utf-16-be').hex().upper()}\\X0\\"

    return "'" + re.sub(r"[^ -~]+|[\\';#]+", escaped, text) + "'"


def annotate(file: Path, name: str, summary: dict[str, str]) -> None:
    """Any kernel's file will do: its first product is taken as the top one."""
    text = file.read_text(encoding="latin-1")
    # Copies of a part are one product, which is named after the part and not after its first copy.
    text = re.sub(rf"(PRODUCT\(\s*)'([a-z0-9-]+)\.\d+(?:_part)?',\s*{_STRING}", r"\1'\2','\2'", text)
    lines, label = summary_lines(summary), _literal(name)
    header = f"FILE_DESCRIPTION(({','.join(map(_literal, lines))}),"
    text = re.sub(rf"FILE_DESCRIPTION\(\s*\((?:\s*{_STRING}\s*,?)*\),", lambda _: header, text, count=1)
    text = re.sub(rf"FILE_NAME\(\s*{_STRING}", lambda _: f"FILE_NAME({_literal(file.name)}", text, count=1)
    product = f"PRODUCT({label},{label},{_literal(', '.join(lines))}"
    text = re.sub(rf"\bPRODUCT\(\s*{_STRING},\s*{_STRING},\s*{_STRING}", lambda _: product, text, count=1)
    if text.count("MANIFOLD_SOLID_BREP(") == 1:
        text = text.replace("MANIFOLD_SOLID_BREP(''", f"MANIFOLD_SOLID_BREP({label}")

    definition = re.search(r"(#\d+) ?= ?PRODUCT_DEFINITION\(", text)
    end = text.rindex("ENDSEC;")
    assert definition
    number = max(map(int, re.findall(r"\n#(\d+) ?=", text[max(0, end - 20000) : end]))) + 1
    context, added = number, [f"#{number} = REPRESENTATION_CONTEXT('','');"]
    for key, value in summary.items():
        a, b, c, d, e, f = range(number + 1, number + 7)
        added += [
            f"#{a} = PROPERTY_DEFINITION({_literal(key)},'user defined attribute',{definition[1]});",
            f"#{b} = DESCRIPTIVE_REPRESENTATION_ITEM({_literal(key)},{_literal(value)});",
            f"#{c} = REPRESENTATION('',(#{b}),#{context});",
            f"#{d} = PROPERTY_DEFINITION_REPRESENTATION(#{a},#{c});",
            # OpenCASCADE reads a property only with these two.
            f"#{e} = GENERAL_PROPERTY('',{_literal(key)},$);",
            f"#{f} = GENERAL_PROPERTY_ASSOCIATION('','',#{e},#{a});",
        ]
        number = f
    file.write_text(text[:end] + "\n".join(added) + "\n" + text[end:], encoding="latin-1")
