#!/bin/sh
# How the files beside this script were made. They are never made again: a later release copies
# this folder and makes its own. The records in inputs/ are made up. The steps are release 1's, and
# then one for each thing that format 2 adds.
#
# Usage: make.sh RELEASE, where RELEASE is a built checkout of version 2.0.0.
set -eu
release=$(cd "$1" && pwd)
cd "$(dirname "$0")"
base=https://library.example/
partner=http://127.0.0.1:38201/
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
export LC_ALL=C.UTF-8

colophon() {
  command=$1
  shift
  "$release/bin/colophon" "$command" --store "$work/store" "$@"
}

java() {
  "$("$release/bin/colophon" --which-jdk)/bin/java" -cp "$release/target/colophon.jar" "$@"
}

# Loads, and keeps the export, because an IRI that a later step retires was published too.
load() {
  colophon load --base $base "$@"
  colophon export >>"$work/published.nq"
}

work_of() {
  colophon query --format csv "SELECT ?work { [] dcterms:identifier '$1' ;
    foaf:primaryTopic/lrmer:R3i/lrmer:R2i ?work }" | tail -n 1 | tr -d '\r'
}

wait_for() {
  curl -fsS --retry 60 --retry-delay 1 --retry-all-errors -o /dev/null "$1health" 2>/dev/null
}

pack() {
  tar --owner=0 --group=0 --numeric-owner -cSf - -C "$work/$1" . | gzip -9n >"$1.tar.gz"
}

demo=$release/data/catalogue
earlier=../release-1/inputs
colophon extend --base $base inputs/local.tsv
load "$demo/authorities.mrk" "$demo/books.mrk" "$demo/descriptions.tsv" $earlier/town.mrk
load --source county $earlier/county.mrk
colophon query --format ntriples $earlier/statements.rq | sort >statements.nt
load --source notes statements.nt $earlier/notes.trig
load $earlier/later.mrk

load --source branch inputs/branch.mrk inputs/unimarc.mrk
java inputs/Decide.java "$work/store" "$(work_of crossing)" "$(work_of ferry)"

"$release/bin/colophon" load --store "$work/partner" --base https://partner.example/ inputs/partner.mrk
"$release/bin/colophon" serve --store "$work/partner" --port 38201 &
primary=$!
wait_for $partner
colophon harvest --source partner ${partner}oai
"$release/bin/colophon" serve --store "$work/replica" --port 38202 --follow $partner &
replica=$!
wait_for http://127.0.0.1:38202/
kill $replica $primary
wait
colophon export >>"$work/published.nq"

colophon backup "$work/backup.gz"
mv "$work/backup.gz" .
pack store
pack replica

cut -d ' ' -f 1 "$work/published.nq" | sed -n "s|^<$base\(.*\)>\$|\1|p" | sort -u >iris.txt
java ../../../../java/colophon/compatibility/StoreListing.java "$work/store" .
java ../../../../java/colophon/compatibility/ApiSignatures.java api.txt
