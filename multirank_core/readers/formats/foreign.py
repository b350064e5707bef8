"""Files that come with a network but are none, and networks in formats that are not read."""

import re

from multirank_core.errors import ReadingError
from multirank_core.readers.files import File
from multirank_core.readers.text import ForeignFileError

_DOCUMENTATION = re.compile(
    r"(?i)(^|[\W_])read.?me([\W_]|$)"
    r"|^(licen[sc]e|terms|notice|citation|copying|changelog)(\.txt)?$"
    r"|^documentation\.csv$|^meta\.(?!csv|tsv|xls)"
    r"|\.(md|rmd|rst|pdf|png|jpe?g|gif|svg|tiff?|docx?|pptx?|odt|rtf|html?|bib|tex|cff)$"
)
_PROGRAMS = re.compile(r"(?i)\.(py|ipynb|r|m|do|sh|js|css|ini|db|ya?ml|toml|rproj)$|^~\$")
_OTHER_BINARIES = {
    rb"\x89HDF": "an HDF5 file",
    rb"ARROW1\0": "a Feather file",
    rb"\x80[\x02-\x05]": "a Python pickle, which could run code",
    rb"\xe2\x9b\xbe gt": "in graph-tool's own format",
    rb"<stata_dta>": "a Stata file",
    rb"\$FL[23]@": "an SPSS file",
}
_OTHER_GRAPHS = (".lgl", ".vna", ".dot", ".gv", ".gdf", ".tgf", ".tlp", ".gw")
_GRAPH_OPENING = rb"(?i)\s*((strict\s+)?(di)?graph\b[^\n,;]*\{|nodedef>|\*node data)"
_LITTLE_WORDS = re.compile(r"(?<= )(the|of|and|is|are|was|were|in|to|for|with|that|each|by|from) ")


def refuse_by_name(file: File) -> None:
    """Refuse a file whose name says that it only accompanies the data."""
    if _DOCUMENTATION.search(file.name):
        raise ForeignFileError(file.name, "its name says that it is documentation")
    if _PROGRAMS.search(file.name):
        raise ForeignFileError(file.name, "its name says that it is a program or its settings")


def refuse_binary(file: File) -> None:
    """Refuse a file in a binary format that is known but not read."""
    for mark, kind in _OTHER_BINARIES.items():
        if file.starts(mark):
            raise ForeignFileError(file.name, f"it is {kind}", "Export it as CSV or as GraphML.")


def refuse_text(file: File) -> None:
    """Refuse prose, and a graph in a text format that is not read."""
    if file.suffix in _OTHER_GRAPHS or file.starts(_GRAPH_OPENING):
        # It is likely one of the layers, so even beside others it is not just set aside.
        raise ReadingError(
            f"{file.quoted} is in a graph format that is not read.",
            "Export it as an edge list or as GraphML.",
        )
    opening = file.data[:20_000].decode(errors="replace").split("\n")
    lines = [line for line in opening if line.strip() and not line.startswith(("#", "%"))]
    n_sentences = sum(len(_LITTLE_WORDS.findall(line)) > 1 for line in lines)
    n_separated = max(sum(mark in line for line in lines) for mark in ",;\t|")
    is_tabular = n_separated > max(0.9 * len(lines), 1)
    if lines and 3 * n_sentences >= len(lines) and not is_tabular:
        raise ForeignFileError(file.name, "it is prose", "Give the file that holds the edges.")
