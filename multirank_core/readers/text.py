"""From bytes in any common encoding to UTF-8 with plain line endings."""

import codecs
import re
import unicodedata

import numpy as np

from multirank_core._support import phrases
from multirank_core._support.arrays import Ints
from multirank_core._support.kernels import inner, kernel
from multirank_core.errors import InputError
from multirank_core.readers.files import File
from multirank_core.readers.options import Options, Report
from multirank_core.readers.plain_rows import LARGE

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
CODE_PAGES = (
    "cp1252",
    "cp1250",
    "cp1251",
    "cp1253",
    "cp1254",
    "cp1257",
    "cp932",
    "gbk",
    "cp949",
    "mac_roman",
)
# Other code pages, read as Western, give runs of accents or symbols inside words.
_NOT_WESTERN = re.compile(
    r"[À-ÿ]{4}|[£¥³¹¼½¾¯¿±¦§¨¬¶\xb8÷×‡\u02c6‰ƒ][A-Za-zÀ-ÿ]|[A-Za-zÀ-ÿ][£¥³¹¼¾¯¿±¦¨¬¶\xb8÷‡\u02c6‰ƒ]"
)


def as_utf8(file: File, options: Options, report: Report) -> bytes:
    return with_plain_line_ends(decoded(file, options, report))


def decoded(file: File, options: Options, report: Report) -> bytes:
    """As UTF-8, with the file's own line endings."""
    data = file.data
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    encoding = encoding or options.encoding or _declared(data) or _unmarked_utf16(data)
    if encoding in (None, "utf-8-sig") and _is_clean_utf8(
        rest := data.removeprefix(codecs.BOM_UTF8)
    ):
        data = rest
    else:
        try:
            text = data.decode(encoding or "utf-8").replace("\ufeff", "")
            data = unicodedata.normalize("NFC", text).encode()
        except (UnicodeError, LookupError, TypeError):
            if encoding:
                raise InputError(
                    f"{phrases.quote(file.name)} is not {phrases.quote(encoding)} text. "
                    "Choose another encoding, or save the file as UTF-8."
                ) from None
            data = data if b"\0" in data else _from_code_page(file, report).encode()
    if b"\0" in data:
        raise InputError(
            f"{phrases.quote(file.name)} is not a text file, an .xlsx workbook, or a zip, tar or "
            "gzip archive. Save it as CSV or .xlsx."
        )
    return data.rstrip(b"\x1a")


def _is_clean_utf8(data: bytes) -> bool:
    """If true, decoding and normalising would change nothing. They take longer than parsing."""
    if data.isascii():
        return True
    large = len(data) > LARGE  # and so worth compiling for
    ends_plainly = data[:2].isascii() and data[-1:].isascii()
    return large and ends_plainly and _only_plain_letters(np.frombuffer(data, np.uint8))


@kernel
def _only_plain_letters(text: Ints) -> bool:
    """Whether it is well-formed Latin, Cyrillic or Chinese. The ends are left to the caller."""
    wrong = False
    for at in range(len(text) - 2):
        first, second, third = text[at], text[at + 1], text[at + 2]
        wrong |= (third >= 0xC0) & (not _leads_two(third)) & (not _leads_three(third))
        continues = _leads_two(second) | _leads_three(second) | _leads_three(first)
        wrong |= continues != ((third >= 0x80) & (third < 0xC0))
    return not wrong


@inner
def _leads_two(byte: int) -> bool:
    return ((byte >= 0xC2) & (byte <= 0xCB)) | (byte == 0xD0) | (byte == 0xD1)


@inner
def _leads_three(byte: int) -> bool:
    return (byte >= 0xE5) & (byte <= 0xE9)


def with_plain_line_ends(data: bytes) -> bytes:
    return data.replace(b"\r\n", b"\n").replace(b"\r", b"\n") if b"\r" in data else data


def _declared(data: bytes) -> str | None:
    match = re.match(rb"\s*<\?xml[^>]*encoding=[\"']([\w-]+)", data[:200])
    return match[1].decode() if match and not match[1].lower().startswith(b"utf") else None


def _unmarked_utf16(data: bytes) -> str | None:
    head = data[:2000]
    for offset, name in ((1, "utf-16-le"), (0, "utf-16-be")):
        if head[offset::2].count(0) > len(head) / 8 > 8 * head[1 - offset :: 2].count(0):
            return name
    return None


def _from_code_page(file: File, report: Report) -> str:
    from charset_normalizer import from_bytes

    name = phrases.quote(file.name)
    western = file.data.decode("cp1252", errors="replace")
    if "\ufffd" not in western and not _NOT_WESTERN.search(western):
        report.note(
            f"{name} is not UTF-8, and was read as Western European (cp1252). "
            "If accents look wrong, set the encoding."
        )
        return western
    best = from_bytes(file.data[:200_000], cp_isolation=list(CODE_PAGES)).best()
    encoding = best.encoding if best else "latin-1"
    guess = f"{name} is not UTF-8 and does not say what it is. It looks like {encoding}."
    report.doubt(guess, f"encoding='{encoding}'")
    return file.data.decode(encoding, errors="replace")
