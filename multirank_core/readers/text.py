"""From bytes in any common encoding to UTF-8 with plain line endings."""

import codecs
import re
import unicodedata
from contextlib import suppress

from multirank_core._support import phrases
from multirank_core.errors import ReadingError
from multirank_core.readers.files import File
from multirank_core.readers.options import Options
from multirank_core.readers.report import Choice, Doubt, Report

_PIECE = 2**22  # bytes that are checked at one time
# UTF-32's marks come first, since one of them starts like one of UTF-16's.
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}
_LATIN = ("cp1252", "cp1250", "cp1254", "cp1257", "mac_roman")
_OTHER_SCRIPTS = ("cp1251", "cp1253", "cp932", "gbk", "cp949")
# Other code pages, read as Western, give runs of accents or symbols inside words.
_NOT_WESTERN = re.compile(
    r"[¡-ÿ]{4}|[£¥³¹¼½¾¯¿±¦§¨¬¶\xb8÷×‡\u02c6‰ƒ][A-Za-zÀ-ÿ]|[A-Za-zÀ-ÿ][£¥³¹¼¾¯¿±¦¨¬¶\xb8÷‡\u02c6‰ƒ]"
)


class ForeignFileError(ReadingError):
    """A file holds no network. Beside other files, it is only set aside."""

    def __init__(self, name: str, reason: str, remedy: str = "Save it as CSV or .xlsx.") -> None:
        super().__init__(f"{phrases.quote(name)} is not read, because {reason}.", remedy)
        self.name, self.reason = name, reason

    def __reduce__(self) -> tuple[type["ForeignFileError"], tuple[str, str, str]]:
        return ForeignFileError, (self.name, self.reason, self.remedy)


def as_utf8(file: File, options: Options, report: Report) -> bytes:
    """Return a file's text as UTF-8, with accents stored one way and lines that end in LF."""
    data = _recoded(file, options, report)
    if b"\0" in data:
        reason = "it is not text, a workbook, an archive, or R, MATLAB or numpy data"
        raise ForeignFileError(file.name, reason)
    data = data.rstrip(b"\x1a").replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    if data.startswith(b"```") and data.rstrip().endswith(b"\n```"):  # copied from Markdown
        return data.rstrip().partition(b"\n")[2].removesuffix(b"```")
    return data


def _recoded(file: File, options: Options, report: Report) -> bytes:
    data = file.data
    marked = next((name for mark, name in _BYTE_ORDER_MARKS.items() if data.startswith(mark)), None)
    known = marked or options.encoding or _declared_in_xml(data)
    encoding = known or _unmarked_utf16(data)
    if not encoding and _is_tidy_utf8(data):
        return data
    try:
        text = data.decode(encoding or "utf-8").replace("\ufeff", "")
        return unicodedata.normalize("NFC", text).encode()
    except (UnicodeError, LookupError, TypeError):
        if known:
            raise ReadingError(
                f"{file.quoted} is not {phrases.quote(known)} text.",
                "Choose another encoding, or save the file as UTF-8.",
            ) from None
    return data if b"\0" in data else _from_code_page(file, report).encode()


def _is_tidy_utf8(data: bytes) -> bool:
    """Return whether the text needs no change. A copy of a large file would double the memory."""
    if data.isascii():
        return True
    decoder, text = codecs.getincrementaldecoder("utf-8")(), ""
    for start in range(0, len(data), _PIECE):
        try:
            piece = decoder.decode(data[start : start + _PIECE], final=start + _PIECE >= len(data))
        except UnicodeError:
            return False
        text = text[-1:] + piece  # an accent may follow its letter across the cut
        if "\ufeff" in text or not unicodedata.is_normalized("NFC", text):
            return False
    return True


def _declared_in_xml(data: bytes) -> str | None:
    match = re.match(rb"\s*<\?xml[^>]*encoding=[\"']([\w-]+)", data[:200])
    return match[1].decode() if match and not match[1].lower().startswith(b"utf") else None


def _unmarked_utf16(data: bytes) -> str | None:
    """Return the kind of UTF-16 that the text is in, if every other byte is often zero."""
    head = data[:2000]
    even_zeros, odd_zeros = head[::2].count(0), head[1::2].count(0)
    if odd_zeros > len(head) / 8 > 8 * even_zeros:
        return "utf-16-le"
    if even_zeros > len(head) / 8 > 8 * odd_zeros:
        return "utf-16-be"
    return None


def _from_code_page(file: File, report: Report) -> str:
    """Return text that is no Unicode. If it does not look Western, ask which code page it has."""
    from charset_normalizer import from_bytes

    western = file.data.decode("cp1252", errors="replace")
    if "\ufffd" not in western and not _NOT_WESTERN.search(western):
        report.note(
            f"{file.quoted} is not UTF-8, and was read as Western European (cp1252). "
            "If accents look wrong, set the encoding."
        )
        return western
    # Latin scripts have accents here and there. In others, whole words are outside ASCII.
    pages = list(_OTHER_SCRIPTS if re.search(rb"[\x80-\xff]{4}", file.data) else _LATIN)
    likely = [match.encoding for match in from_bytes(file.data[:200_000], cp_isolation=pages)]
    words = re.findall(rb"\w{0,20}[\x80-\xff][\w\x80-\xff]*", file.data[:200_000])
    sample = b" ".join(list(dict.fromkeys(words))[:3])[:40]
    page_of: dict[str, str] = {}  # by how the sample then reads
    for page in dict.fromkeys([*likely, *pages, "latin-1"]):
        with suppress(UnicodeError):
            file.data.decode(page)
            page_of.setdefault(sample.decode(page, errors="ignore"), page)
    choices = [
        Choice(f"it reads {phrases.quote(text)}", {"encoding": page})
        for text, page in page_of.items()
    ]
    report.ask(
        Doubt(f"{file.quoted} is not UTF-8 and does not say what it is.", tuple(choices[:4]))
    )
    return file.data.decode(choices[0].keywords["encoding"])
