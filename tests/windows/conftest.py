"""What only Windows can show. `.ci/wine.sh test tests/windows` runs it from Linux."""

import sys

collect_ignore_glob = [] if sys.platform == "win32" else ["test_*.py"]
