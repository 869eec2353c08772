#!/usr/bin/env python3
"""Writes the .bin files of this folder from Debian's libglut3.12 and libglut-dev (freeglut 3.4). See NOTICE.

Numbers are little-endian. A font begins with a 16-bit file offset for each character.

    bitmap font   256 offsets, height and descent (bytes); a glyph is its width (byte), then rows from the bottom up
    stroke font   128 offsets, height (float); a glyph is its advance (float), its count of strokes (byte), and for
                  each stroke a count of points (byte) and their x and y (floats)
    tea set       for each bicubic patch, 16 control points of 3 floats, z up
"""

import ctypes
import struct
import subprocess
import tempfile
from pathlib import Path
from typing import Any

FOLDER = Path(__file__).parent
BITMAP_FONTS = ["Fixed8x13", "Fixed9x15", "Helvetica10", "Helvetica12", "Helvetica18", "TimesRoman10", "TimesRoman24"]


def read(layout: str, address: int) -> tuple[Any, ...]:
    """The C structure at an address of this process."""
    return struct.unpack(layout, ctypes.string_at(address, struct.calcsize(layout)))


def address_of(symbol: str) -> int:
    return ctypes.addressof(ctypes.c_char.in_dll(ctypes.CDLL("libglut.so.3.12"), symbol))


def font_file(metrics: bytes, glyphs: list[bytes]) -> bytes:
    """Equal glyphs are stored once."""
    body = metrics
    offsets: dict[bytes, int] = {}
    for glyph in glyphs:
        if glyph not in offsets:
            offsets[glyph] = 2 * len(glyphs) + len(body)
            body += glyph
    return b"".join(struct.pack("<H", offsets[glyph]) for glyph in glyphs) + body


def bitmap_font(name: str) -> bytes:
    _, count, height, table, left, descent = read("PiiPff", address_of(f"fgFont{name}"))
    assert (count, left) == (256, 0)
    glyphs = [ctypes.string_at(at, 1 + (read("B", at)[0] + 7) // 8 * height) for at in read("256P", table)]
    return font_file(bytes([height, int(descent)]), glyphs)


def stroke_glyph(address: int) -> bytes:
    advance, count, strokes = read("fiP", address) if address else (0.0, 0, 0)
    glyph = struct.pack("<fB", advance, count)
    for index in range(count):
        length, points = read("iP", strokes + index * struct.calcsize("iP"))
        glyph += struct.pack(f"<B{2 * length}f", length, *read(f"{2 * length}f", points))
    return glyph


def stroke_font(name: str) -> bytes:
    _, count, height, table = read("PifP", address_of(f"fgStroke{name}"))
    assert count == 128
    return font_file(struct.pack("<f", height), [stroke_glyph(at) for at in read("128P", table)])


def run(*command: str) -> bytes:
    return subprocess.run(command, check=True, capture_output=True).stdout


def tea_tables() -> dict[str, bytes]:
    """The shared library hides these tables, but the static one still names them."""
    archive = run("cc", "-print-file-name=libglut.a").decode().strip()
    with tempfile.TemporaryDirectory() as folder:
        member, section = Path(folder, "teapot.o"), Path(folder, "data")
        member.write_bytes(run("ar", "p", archive, "fg_teapot.c.o"))
        run("objcopy", "-O", "binary", "-j", ".data", str(member), str(section))
        data = section.read_bytes()
        symbols = [line.split() for line in run("nm", "-S", str(member)).decode().splitlines() if " d " in line]
    return {name: data[int(start, 16) :][: int(size, 16)] for start, size, _, name in symbols}


def main() -> None:
    for name in BITMAP_FONTS:
        (FOLDER / f"{name.lower()}.bin").write_bytes(bitmap_font(name))
    for name in ["Roman", "MonoRoman"]:
        (FOLDER / f"{name.lower()}.bin").write_bytes(stroke_font(name))
    tables = tea_tables()
    for name in ["teapot", "teacup", "teaspoon"]:
        points = list(struct.iter_unpack("3f", tables[f"cpdata_{name}"]))
        indices = struct.iter_unpack("i", tables[f"patchdata_{name}"])
        (FOLDER / f"{name}.bin").write_bytes(b"".join(struct.pack("<3f", *points[index]) for (index,) in indices))


if __name__ == "__main__":
    main()
