#!/bin/sh
# Installs loadcalc with no network and no administrator:  sh install.sh [FOLDER]
for version in @PYTHONS@ 3; do
    if "python$version" -c "" 2>/dev/null; then
        exec "python$version" "$(dirname "$0")/install.py" "$@"
    fi
done
echo "No Python was found. This zip needs one of these versions: @PYTHONS@. See README.txt." >&2
exit 1
