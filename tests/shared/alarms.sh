#!/bin/sh
# alarms.sh SHARED: no figure of a real week is doubted. A doubt is a warning that asks a question.
set -eu

for week in "$1"/weeks/*/; do
    findings=$("$WPP" check "$week" 2>/dev/null)
    if echo "$findings" | grep '^warning,.*?'; then
        echo "$week draws a false alarm"
        exit 1
    fi
done
echo "no week draws a false alarm"
