import sys

from atsp_core.cli import main

sys.exit(main())
