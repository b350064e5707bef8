from multirank_ui.cli import main

raise SystemExit(main())
