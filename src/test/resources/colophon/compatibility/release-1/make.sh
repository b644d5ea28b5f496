#!/bin/sh
# How the files beside this script were made. They are never made again: a later release copies
# this folder and makes its own. The records in inputs/ are made up.
#
# Usage: make.sh RELEASE, where RELEASE is a built checkout of release 1 (commit 702732b).
set -eu
release=$(cd "$1" && pwd)
cd "$(dirname "$0")"
base=https://library.example/
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
export LC_ALL=C.UTF-8

colophon() {
  command=$1
  shift
  "$release/bin/colophon" "$command" --store "$work/store" "$@"
}

# Loads, and keeps the export, because an IRI that a later step retires was published too.
load() {
  colophon load --base $base "$@"
  colophon export >>"$work/published.nq"
}

demo=$release/data/catalogue
load "$demo/authorities.mrk" "$demo/books.mrk" "$demo/descriptions.tsv" inputs/town.mrk
load --source county inputs/county.mrk
colophon query --format ntriples inputs/statements.rq | sort >statements.nt
load --source notes statements.nt inputs/notes.trig
load inputs/later.mrk

colophon backup "$work/backup.gz"
mv "$work/backup.gz" .
tar --owner=0 --group=0 --numeric-owner -cSf - -C "$work/store" . | gzip -9n >store.tar.gz

cut -d ' ' -f 1 "$work/published.nq" | sed -n "s|^<$base\(.*\)>\$|\1|p" | sort -u >iris.txt
"$("$release/bin/colophon" --which-jdk)/bin/java" -cp "$release/target/colophon.jar" \
  ../../../../java/colophon/compatibility/StoreListing.java "$work/store" .
