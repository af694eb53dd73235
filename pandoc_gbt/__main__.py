import sys

from pandoc_gbt.cli import main

sys.exit(main())
