"""Writes the synthetic files pandas_*.dta, spec_* and openpyxl*.xlsx.

No free program writes big-endian or code-page SPSS files, so spec_* follow the
PSPP Developers Guide directly; haven.R reads them back as a cross-check.
"""
import datetime as dt
import io
import struct
import sys
import zlib

import numpy as np
import openpyxl
import pandas as pd
from openpyxl.utils.datetime import CALENDAR_MAC_1904


def stata():
    frame = pd.DataFrame({
        "tiny": np.array([-127, 100, 0], "int8"),
        "small": np.array([-32767, 32740, 0], "int16"),
        "large": np.array([-2147483647, 2147483620, 0], "int32"),
        "single": np.array([0.1, -2.5, np.nan], "float32"),
        "wide": [0.1, -1e300, np.nan],
        "town": ["café", "", "Köln"],
        "answer": pd.Categorical(["Sí", None, "No"], ["Sí", "No"]),
        **{unit: pd.to_datetime(["2024-08-15", "1959-02-03", None]) for unit in ["tw", "tm", "tq", "th"]},
    })
    options = dict(write_index=False, time_stamp=dt.datetime(2025, 1, 1), variable_labels={"answer": "¿Vota?"})
    for version in 114, 117, 118, 119:
        for order in "little", "big":
            frame.to_stata(f"pandas_{version}_{order}.dta", version=version, byteorder=order,
                           convert_dates={unit: unit for unit in ["tw", "tm", "tq", "th"]}, **options)
    notes = pd.DataFrame({"id": [1, 2, 3], "a": ["one", "", "one"], "b": ["two", "one", "three"]})
    for version in 117, 118, 119:
        notes.to_stata(f"pandas_strl_{version}.dta", version=version, convert_strl=["a", "b"],
                       write_index=False, time_stamp=dt.datetime(2025, 1, 1))

    # pandas gets big-endian long strings wrong, so these two sections are written here.
    buffer = io.BytesIO()
    notes.to_stata(buffer, version=118, convert_strl=["a", "b"], byteorder="big", write_index=False, time_stamp=dt.datetime(2025, 1, 1))
    head, rest = buffer.getvalue().split(b"<data>")
    keys = {"": (0, 0), "one": (2, 1), "two": (3, 1), "three": (3, 3)}
    refs = {text: struct.pack(">Q", v << 48 | o) for text, (v, o) in keys.items()}
    rows = b"".join(struct.pack(">i", i) + refs[a] + refs[b] for i, a, b in notes.values)
    strls = b"".join(b"GSO" + struct.pack(">IQBI", *keys[s], 130, len(s) + 1) + s.encode() + b"\0" for s in keys if s)
    write("spec_strl_big.dta", head + b"<data>" + rows + b"</data><strls>" + strls + rest[rest.index(b"</strls>"):])


def spss(name, order, compression, page, cases):
    """Three cases of a labelled number, a weight and a 12-byte string, in Windows-1250."""
    def pack(layout, *values):
        return struct.pack(order + layout, *values)

    def text(s, width):
        return s.encode("cp1250").ljust(width)

    out = (b"$FL3" if compression == 2 else b"$FL2") + text("@(#) SPSS DATA FILE", 60)
    out += pack("5id", 2, 4, compression, 2, cases, 100) + text("01 Jan 2500:00:00", 84)
    out += pack("6i", 2, 0, 1, -2, 0x50800, 0x50800) + text("Q1", 8)
    out += pack("i", 5) + text("Płeć?", 8) + pack("2d", -sys.float_info.max, -1)
    out += pack("6i", 2, 0, 0, 0, 0x50802, 0x50802) + text("W", 8)
    out += pack("6i", 2, 12, 0, 0, 0x10C00, 0x10C00) + text("TOWN", 8)
    out += pack("6i", 2, -1, 0, 0, 0, 0) + text("", 8)
    out += pack("2i", 3, 2) + pack("dB", 2, 3) + text("Żak", 7) + pack("dB", 1, 3) + text("Pan", 7) + pack("3i", 4, 1, 1)
    out += pack("2i", 6, 1) + text("A document.", 80)
    out += pack("12i", 7, 3, 4, 8, 1, 0, 0, -1, 1, 1, 1 if order == ">" else 2, page)
    out += pack("4i", 7, 99, 1, 3) + b"odd" + pack("2i", 999, 0)

    town = text("Łódź Górna", 16)
    if compression == 0:
        return write(name, out + pack("2d", 1, 0.5) + town + pack("2d", -7, 2) + text("", 16) + pack("2d", 2, -sys.float_info.max) + town)
    data = bytes([101, 253, 253, 253, 93, 102, 254, 254]) + pack("d", 0.5) + town + bytes([102, 0, 255, 253, 253, 252, 0, 0]) + town
    if compression == 1:
        return write(name, out + data)
    size, start = 32, len(out)
    blocks, index = b"", b""
    for at in range(0, len(data), size):
        block = zlib.compress(data[at:at + size])
        index += pack("2q2i", start + at, start + 24 + len(blocks), len(data[at:at + size]), len(block))
        blocks += block
    trailer = pack("2q2i", -100, 0, size, len(index) // 24) + index
    write(name, out + pack("3q", start, start + 24 + len(blocks), len(trailer)) + blocks + trailer)


def write(name, content):
    with open(name, "wb") as f:
        f.write(content)


def workbook(name, epoch=None):
    book = openpyxl.Workbook()
    book.epoch = epoch or book.epoch
    book.active.title = "Empty"
    lists = book.create_sheet("Lists")
    lists.append(["choice"])
    lists.append(["yes"])
    lists.sheet_state = "hidden"
    book.create_sheet("Read me").append(["The answers are on the next sheet."])
    sheet = book.create_sheet("Answers")
    sheet.append(["Synthetic survey"])
    sheet.append([])
    sheet.append(["id", "town", "share", "zip", "day", "moment", "clock", "member", "score"])
    sheet.append([1, " Zürich ", 0.125, 1234, dt.date(2024, 2, 29), dt.datetime(2024, 2, 29, 13, 14, 15), dt.time(1, 2, 3), True, "#N/A"])
    sheet.append([])
    sheet.append(["2", "A & B", 1 / 3, 99501, None, dt.datetime(1999, 12, 31), dt.timedelta(hours=25), False, 7])
    for row in 4, 6:
        sheet.cell(row, 3).number_format = "0%"
        sheet.cell(row, 4).number_format = "00000"
        sheet.cell(row, 9).number_format = '0 "days";[Red]-0'
    book.save(name)


stata()
spss("spec_big_plain.sav", ">", 0, 1250, 3)
spss("spec_big.sav", ">", 1, 1250, -1)
spss("spec_big.zsav", ">", 2, 1250, 3)
spss("spec_undeclared.sav", "<", 1, 2, 3)
workbook("openpyxl.xlsx")
workbook("openpyxl_1904.xlsx", CALENDAR_MAC_1904)
