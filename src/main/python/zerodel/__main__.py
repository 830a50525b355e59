from zerodel._command import main

raise SystemExit(main())
