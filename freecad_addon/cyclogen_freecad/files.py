"""The manufacturing files of a gear, written with FreeCAD's own kernel."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

import cyclogen
from cyclogen.embedding import chosen_formats, export, folder_name, formats_of, mending, user_path, warning

from .gear import built
from .libraries import how_to_add, lacking_for


def export_files(gear: Any, directory: Any, formats: str | Iterable[str] | None) -> cyclogen.Exported:
    _, evaluation, report, solids = built(gear)
    wanted = chosen_formats(formats) or formats_of(evaluation.design)
    lacking = {name: missing[0] for name in sorted(wanted) if (missing := lacking_for(name))}
    findings = tuple(
        warning(
            "missing-library",
            f"Left out: {', '.join(n for n in lacking if lacking[n] == library)}. {how_to_add(library)}",
        )
        for library in dict.fromkeys(lacking.values())
    )
    folder = user_path(directory) / folder_name(evaluation.design.name)
    if wanted == lacking.keys():
        return cyclogen.Exported(folder, (), findings)
    with mending(evaluation.design):
        written = export(evaluation, report, folder, wanted.difference(lacking), lambda _: solids)
    return written._replace(findings=findings + written.findings)
