"""An Excel workbook, read through openpyxl and handed on as CSV text."""

from __future__ import annotations

import csv
import datetime
import io
import itertools
import warnings
import zipfile
from collections.abc import Set
from pathlib import Path
from typing import Any

from ..findings import DesignError, refusal
from .spelling import tidy

MAX_COLUMNS = 400


def workbook_as_csv(path: Path, limit: int, columns: Set[str]) -> str:
    """The first visible sheet that has one of the columns near its top. Rows keep their numbers."""
    import openpyxl

    try:
        with zipfile.ZipFile(path) as archive:
            if sum(member.file_size for member in archive.infolist()) > 5 * limit:
                raise refusal("too-large", f"{path} unpacks to over {5 * limit / 1e6:g} MB; is it a table of designs?")
        with warnings.catch_warnings(), path.open("rb") as first, path.open("rb") as second:
            warnings.simplefilter("ignore")  # of styles and extensions that it does not know
            results = openpyxl.load_workbook(first, read_only=True, data_only=True)
            formulas = openpyxl.load_workbook(second, read_only=True)
            for sheet in results.worksheets:
                if sheet.sheet_state == "visible" and _has_header(sheet, columns):
                    return _as_csv(sheet, formulas[sheet.title])
    except DesignError:
        raise
    except OSError as error:
        raise refusal("unreadable", f"cannot read {path}: {error.strerror or error}.") from None
    except Exception:  # the library raises whatever its parsers do
        raise refusal("unreadable", f"{path} is not a workbook that can be read; save it as .xlsx or CSV.") from None
    return ""


def _rows(sheet: Any) -> Any:
    sheet.reset_dimensions()  # some writers state them wrongly
    return (row[:MAX_COLUMNS] for row in sheet.iter_rows())


def _has_header(sheet: Any, columns: Set[str]) -> bool:
    return any(tidy(cell.value) in columns for row in itertools.islice(_rows(sheet), 50) for cell in row)


def _as_csv(results: Any, formulas: Any) -> str:
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    for row, written in zip(_rows(results), _rows(formulas)):
        writer.writerow(map(_text_of, row, written))
    return text.getvalue()


def _text_of(cell: Any, written: Any) -> str:
    """A formula that was never worked out, and a fraction that became a date, must not pass for empty or a number."""
    value = cell.value
    if value is None:
        is_blank = written.value is None or cell.data_type in ("s", "str")
        return "" if is_blank else "a formula with no stored result"
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        return f"the date {value}"
    if isinstance(value, float | int) and not isinstance(value, bool):
        if "%" in cell.number_format:
            return f"{100 * value:.12g} %"
        return f"{value:.15g}" if value == int(value) else f"{value:.14e}"  # never taken for grouped thousands
    return " ".join(str(value).split())
