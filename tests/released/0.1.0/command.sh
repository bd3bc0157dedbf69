#!/usr/bin/env bash
# Usage: command.sh NETATLAS, in an empty folder.
set -euo pipefail
trap 'echo "failed at line $LINENO" >&2' ERR
netatlas=$1
here=$(dirname "$0")
ferries=("$here/networks/ferries.csv" --nodes "$here/networks/ports.csv")
says() { grep -qF -- "$1" <<< "$2"; }

says '"nodes":12' "$("$netatlas" info "${ferries[@]}" --json | tr -d ' ')"
says '"edges":19' "$("$netatlas" info "${ferries[@]}" --json | tr -d ' ')"
"$netatlas" info "${ferries[@]}" --encoding utf-8 --directed no --delimiter , --decimal point --header yes \
  --matrix no --source source --target target --id id --type state --edge-weight weight > /dev/null

"$netatlas" build "${ferries[@]}" -o atlas.json --label title --weight berths --cluster state --levels 2 \
  --prefer lengths --max-degree 8 --seed 3 --threads 1
says '"label":"Flanders"' "$(cat atlas.json)"
says 'Kingston upon Hull' "$("$netatlas" route atlas.json Oslo Leeds --via graph --by cost)"
says '"Stavanger"' "$("$netatlas" route atlas.json Oslo York --by hops --json)"
"$netatlas" route atlas.json Oslo York --via tree --directed --avoid-unimportant > /dev/null
"$netatlas" route atlas.json Oslo York --via top > /dev/null

"$netatlas" build "${ferries[@]}" -o districts.json --layout districts --cluster state --aspect 16:9 \
  --corners sharp --duplicate-above 9 --unimportant Bergen --hide-unimportant
"$netatlas" build "${ferries[@]}" -o labelled.json --layout labelled --canvas 640x480 --clustered \
  --unlabelled Kos --blend laplacian --metric euclidean
says '"frame":[0.0,0.0,640.0,480.0]' "$(cat labelled.json)"
"$netatlas" build "${ferries[@]}" -o split.json --layout split --splits 2 --resolve 1 --keep-whole Oslo \
  --rule sight --relayout
"$netatlas" build "$here/networks/bakery.dot" -o compound.json --layout compound --expand all --duplicates shared
for layout in districts labelled split compound; do
  says "\"layout\":\"$layout\"" "$(cat "$layout.json")"
done

for layout in atlas districts labelled split compound; do
  for format in html json svg png geojson graphml gexf csv; do
    "$netatlas" build "$here/maps/$layout.json" -o "saved.$format"
    test -s "saved.$format"
  done
done
"$netatlas" build "$here/maps/atlas.json" -o part.svg --width 300 --scale 1 --view -100,-100,100,100
says 'width="300"' "$(cat part.svg)"
"$netatlas" build "$here/maps/atlas.json" -o site/
test -s site/index.html
"$netatlas" serve --help > /dev/null

if "$netatlas" build missing.csv -o missing.json 2> error.txt; then false; fi
says missing.csv "$(cat error.txt)"
