"""The files in browser/, as the three texts that a component is made of."""

import re
from graphlib import TopologicalSorter
from pathlib import Path

FOLDER = Path(__file__).resolve().with_name("browser")
_IMPORT = re.compile(r'^import \{[^}]*\} from "(.+)";$', re.MULTILINE)
_COMMENT_OR_INDENT = re.compile(r"^ *(?://.*\n|/\*\*(?s:.*?)\*/\s*)|^ +", re.MULTILINE)


def _joined_modules() -> str:
    """Return all scripts as one module, each after those that it imports.

    A component's script cannot import, so no two files may declare the same name. Comments are
    left out because the script travels to the browser again with every change of the data.
    """
    sources = {path: path.read_text(encoding="utf-8") for path in sorted(FOLDER.rglob("*.js"))}
    imports = {
        path: [(path.parent / target).resolve() for target in _IMPORT.findall(source)]
        for path, source in sources.items()
    }
    joined = "".join(sources[path] for path in TopologicalSorter(imports).static_order())
    return _COMMENT_OR_INDENT.sub("", _IMPORT.sub("", joined))


HTML = '<div class="picture"></div>'
STYLE = (FOLDER / "style.css").read_text(encoding="utf-8")
SCRIPT = _joined_modules()
