"""From bytes in any common encoding to UTF-8 with plain line endings."""

import codecs
import re
import unicodedata
from contextlib import suppress

from multirank_core._support import phrases
from multirank_core.errors import InputError, ReadingError
from multirank_core.readers.files import File
from multirank_core.readers.options import Options
from multirank_core.readers.report import Choice, Doubt, Report

_PIECE = 2**22
_MARKS = dict.fromkeys((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE), "utf-32")
_MARKS |= dict.fromkeys((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE), "utf-16")
_MARKS[codecs.BOM_UTF8] = "utf-8-sig"
_OTHER_SCRIPTS = ("cp1251", "cp1253", "cp932", "gbk", "cp949")
_LATIN = ("cp1252", "cp1250", "cp1254", "cp1257", "mac_roman")
CODE_PAGES = (*_LATIN, *_OTHER_SCRIPTS)
# Other code pages, read as Western, give runs of accents or symbols inside words.
_NOT_WESTERN = re.compile(
    r"[¡-ÿ]{4}|[£¥³¹¼½¾¯¿±¦§¨¬¶\xb8÷×‡\u02c6‰ƒ][A-Za-zÀ-ÿ]|[A-Za-zÀ-ÿ][£¥³¹¼¾¯¿±¦¨¬¶\xb8÷‡\u02c6‰ƒ]"
)


class ForeignFileError(ReadingError):
    """Beside other files, such a file is only set aside."""

    def __init__(self, name: str, reason: str, remedy: str = "Save it as CSV or .xlsx.") -> None:
        super().__init__(f"{phrases.quote(name)} is not read, because {reason}.", remedy)
        self.reason = reason


def as_utf8(file: File, options: Options, report: Report) -> bytes:
    data = file.data
    encoding = next((name for mark, name in _MARKS.items() if data.startswith(mark)), None)
    encoding = encoding or options.encoding or _declared(data) or _unmarked_utf16(data)
    if encoding or not _is_tidy_utf8(data):
        try:
            text = data.decode(encoding or "utf-8").replace("\ufeff", "")
            data = unicodedata.normalize("NFC", text).encode()
        except (UnicodeError, LookupError, TypeError):
            if encoding and encoding != _unmarked_utf16(data):
                raise InputError(
                    f"{file.quoted} is not {phrases.quote(encoding)} text. "
                    "Choose another encoding, or save the file as UTF-8."
                ) from None
            data = data if b"\0" in data else _from_code_page(file, report).encode()
    if b"\0" in data:
        reason = "it is not text, a workbook, an archive, or R, MATLAB or numpy data"
        raise ForeignFileError(file.name, reason)
    data = data.rstrip(b"\x1a").replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    if data.startswith(b"```") and data.rstrip().endswith(b"\n```"):  # copied from Markdown
        return data.rstrip().partition(b"\n")[2].removesuffix(b"```")
    return data


def _is_tidy_utf8(data: bytes) -> bool:
    """Checked in pieces, because a copy of a large file would double the memory."""
    if data.isascii():
        return True
    decoder, text = codecs.getincrementaldecoder("utf-8")(), ""
    for start in range(0, len(data), _PIECE):
        try:
            piece = data[start : start + _PIECE]
            text = text[-1:] + decoder.decode(piece, final=start + _PIECE >= len(data))
        except UnicodeError:
            return False
        if "\ufeff" in text or not unicodedata.is_normalized("NFC", text):
            return False
    return True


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

    name = file.quoted
    western = file.data.decode("cp1252", errors="replace")
    if "\ufffd" not in western and not _NOT_WESTERN.search(western):
        report.note(
            f"{name} is not UTF-8, and was read as Western European (cp1252). "
            "If accents look wrong, set the encoding."
        )
        return western
    # Latin scripts have accents here and there; in others, whole words are outside ASCII.
    latin = not re.search(rb"[\x80-\xff]{4}", file.data)
    pages = list(_LATIN if latin else _OTHER_SCRIPTS)
    likely = [match.encoding for match in from_bytes(file.data[:200_000], cp_isolation=pages)]
    words = re.findall(rb"\w{0,20}[\x80-\xff][\w\x80-\xff]*", file.data[:200_000])
    sample = b" ".join(list(dict.fromkeys(words))[:3])[:40]
    choices: dict[str, str] = {}  # by how the sample then reads
    for page in dict.fromkeys([*likely, *pages, "latin-1"]):
        with suppress(UnicodeError):
            file.data.decode(page)
            choices.setdefault(sample.decode(page, errors="ignore"), page)
    offered = (Choice(f"it reads {phrases.quote(x)}", {"encoding": y}) for x, y in choices.items())
    report.ask(Doubt(f"{name} is not UTF-8 and does not say what it is.", tuple(offered)[:4]))
    return file.data.decode(next(iter(choices.values())))
