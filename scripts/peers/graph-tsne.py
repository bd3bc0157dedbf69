"""Usage: graph-tsne.py GRAPH.json

Prints a position for each node, by graph t-SNE (Böhm et al., 2025): openTSNE with its usual settings, on the
adjacency matrix with each row scaled to a sum of 1.
"""

import json
import sys
from pathlib import Path

import numpy as np
from openTSNE import TSNE, affinity
from scipy import sparse

graph = json.loads(Path(sys.argv[1]).read_text(encoding="utf-8"))
count, ends = len(graph["sizes"]), np.array(graph["edges"]).T
half = sparse.coo_matrix((np.ones(ends.shape[1]), tuple(ends)), shape=(count, count))
adjacency = sparse.csr_matrix((half + half.T) > 0, dtype=float)
shares = sparse.diags(1 / np.diff(adjacency.indptr)) @ adjacency
affinities = affinity.PrecomputedAffinities(sparse.csr_matrix((shares + shares.T) / 2))
positions = TSNE(initialization="spectral", random_state=0, n_jobs=-1).fit(affinities=affinities)
print(json.dumps(np.asarray(positions).tolist()))
