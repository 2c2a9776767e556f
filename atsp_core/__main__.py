import sys

from atsp_core.cli.parser import main

sys.exit(main())
