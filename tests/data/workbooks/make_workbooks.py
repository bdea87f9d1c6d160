#!/usr/bin/env python3
"""Writes the fixtures beside it, with other people's libraries. Needs openpyxl, odfpy and xlwt from PyPI."""

import zipfile
from datetime import date, time
from pathlib import Path

import openpyxl
import xlwt
from odf.opendocument import OpenDocumentSpreadsheet
from odf.table import Table, TableCell, TableRow
from odf.text import P

HERE = Path(__file__).parent
SHEETS: dict[str, list[list[object]]] = {
    "Read me": [["Filled in on Friday"]],
    "Kunden": [
        ["Week 11"],
        [],
        ["Nr", "Name", "Latitude", "Longitude", "Gewicht (kg)", "Service", "Von", "Bis", "Datum", "Pflicht"],
        ["007", "Liège\nquai 2", 50.63, 5.57, 1.234, time(0, 15), time(8, 30), time(13), date(2026, 3, 4), True],
        [8, "=1+1", 51.05, 3.72, "0,5 kg", None, time(22), time(2), date(2026, 3, 13), False],
        ["Summe", None, None, None, 1.734],
    ],
    "depots": [["id", "lat", "lon", "open"], ["D", 50.85, 4.35, time(6)]],
    "Vehicles": [["id", "count", "capacity"], ["van", 2, 3500]],
}


def write_xlsx() -> None:
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in SHEETS.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    customers = book["Kunden"]
    customers["A4"], customers["A4"].number_format = 7, "000"
    customers["B5"].data_type = "s"
    customers["G4"].number_format = "[$-409]h:mm AM/PM"
    customers["E4"].number_format = '0.0 "days worth"'
    book.save(HERE / "planner.xlsx")
    customers["E4"] = "=2+3"
    book.save(HERE / "uncalculated.xlsx")


def ods_cell(value: object) -> TableCell:
    if isinstance(value, bool):
        return TableCell(valuetype="boolean", booleanvalue=value)
    if isinstance(value, int | float):
        return TableCell(valuetype="float", value=value)
    if isinstance(value, time):
        return TableCell(valuetype="time", timevalue=value.strftime("PT%HH%MM%SS"))
    if isinstance(value, date):
        return TableCell(valuetype="date", datevalue=value.isoformat())
    cell = TableCell(valuetype="string")
    for line in str(value or "").splitlines():
        cell.addElement(P(text=line))
    return cell


def write_ods() -> None:
    book = OpenDocumentSpreadsheet()
    for name, rows in SHEETS.items():
        table = Table(name=name)
        for values in rows:
            row = TableRow()
            for cell in (*map(ods_cell, values), TableCell(numbercolumnsrepeated=16000)):
                row.addElement(cell)
            table.addElement(row)
        rest = TableRow(numberrowsrepeated=1_048_000)
        rest.addElement(TableCell(numbercolumnsrepeated=16384))
        table.addElement(rest)
        book.spreadsheet.addElement(table)
    book.save(HERE / "planner.ods")


def write_xls() -> None:
    book = xlwt.Workbook()
    styles = {time: xlwt.easyxf(num_format_str="h:mm"), date: xlwt.easyxf(num_format_str="yyyy-mm-dd")}
    for name, rows in SHEETS.items():
        sheet = book.add_sheet(name)
        for number, row in enumerate(rows):
            for column, value in enumerate(row):
                text = str(value) if isinstance(value, bool) else value
                sheet.write(number, column, text, styles.get(type(value), xlwt.Style.default_style))
    book.save(HERE / "planner.xls")


def write_oversized() -> None:
    with zipfile.ZipFile(HERE / "oversized.ods", "w", zipfile.ZIP_BZIP2) as package:
        package.writestr("content.xml", " " * 200_000_001)


if __name__ == "__main__":
    write_xlsx()
    write_ods()
    write_xls()
    write_oversized()
