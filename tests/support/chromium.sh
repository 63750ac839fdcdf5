#!/bin/sh
# Starts $CHROMIUM without the hidden pages of its address bar. It would load them for every
# context, at twice the cost of a report. Only the last --disable-features counts, so
# Playwright's list is extended and not replaced.
for argument; do
    shift
    case $argument in --disable-features=*)
        argument="$argument,WebUIOmniboxPopup,WebUIOmniboxAimPopup,PreloadTopChromeWebUI"
    esac
    set -- "$@" "$argument"
done
exec "$CHROMIUM" --disable-gpu "$@"
