#!/bin/sh
# Runs the test program's locale test, with a German locale compiled into the current folder.
if [ ! -d de_DE ] && ! localedef -i de_DE -f ISO-8859-1 ./de_DE; then
    rm -rf de_DE
    echo "skipped: it needs localedef and the locale sources (Debian: locales)"
    [ "${CI:-}" = true ] && exit 1
    exit 77
fi
LOCPATH=$PWD exec "$1" locale
