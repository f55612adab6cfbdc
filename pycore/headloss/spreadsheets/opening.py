"""A file's bytes to a sheet. Its content, not its name, tells a workbook from text."""

from headloss.errors import UnreadableError
from headloss.jobs.work import Work
from headloss.language import _
from headloss.spreadsheets.delimited import Judge, read_delimited
from headloss.spreadsheets.sheet import Limits, Sheet

_ZIP = b"PK\x03\x04"
_OLD_OFFICE = b"\xd0\xcf\x11\xe0"


def open_sheet(
    data: bytes, sheet: str | None, encoding: str | None, judge: Judge, limits: Limits
) -> Work[Sheet]:
    limits.check("megabytes", len(data) / 1e6)
    if data.startswith(_OLD_OFFICE):
        raise UnreadableError(
            _(
                "This is an old .xls workbook, or one with a password. Save it as .xlsx with no password, or as CSV."
            )
        )
    if data.startswith(_ZIP):
        from headloss.spreadsheets.xlsx_reading import read_workbook

        return (yield from read_workbook(data, sheet, judge, limits))
    return (yield from read_delimited(data, encoding, judge, limits))
