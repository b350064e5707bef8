"""For `python -m multirank_ui.cli`."""

from multirank_ui.cli import main

raise SystemExit(main())
