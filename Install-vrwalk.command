#!/bin/sh
# Double-click this to set vrwalk up on macOS, or run it on Linux.
cd "$(dirname "$0")" || exit 1
if python3 -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null; then
    exec python3 run.py install
fi
echo "Python 3.11 以降が必要です。入手方法: docs/get-python.html"
echo "Python 3.11 or later is needed: see docs/get-python.html."
xdg-open docs/get-python.html 2>/dev/null || open docs/get-python.html 2>/dev/null
exit 1
