"""Usage: igraph-centrality.py GRAPH.json

Prints the seconds that igraph takes for the betweenness and for the closeness of a graph that it has loaded.
"""

import json
import sys
import timeit
from pathlib import Path

import igraph

given = json.loads(Path(sys.argv[1]).read_text(encoding="utf-8"))
graph = igraph.Graph(n=len(given["sizes"]), edges=given["edges"], directed=given["directed"])
print(json.dumps([timeit.timeit(measure, number=1) for measure in (graph.betweenness, graph.closeness)]))
