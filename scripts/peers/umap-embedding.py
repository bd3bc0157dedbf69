"""Usage: umap-embedding.py ROWS FILE.npy

Saves so many made-up vectors, and prints the seconds and the positions of umap-learn, once it is warmed up.
"""

import json
import sys
import time

import numpy as np
import umap

DIMENSIONS, TOPICS, FACTORS = 384, 200, 24

# Like embeddings of texts, they have noise, and overlapping topics that each vary in a few directions.
random = np.random.default_rng(0)
count = int(sys.argv[1])
topics = random.choice(TOPICS, count, p=(shares := 1 / np.arange(5, TOPICS + 5)) / shares.sum())
fields = random.normal(size=(TOPICS, FACTORS)) @ random.normal(size=(FACTORS, DIMENSIONS)) / FACTORS**0.5
vectors = random.normal(scale=0.8, size=(count, DIMENSIONS)) + fields[topics] * 0.6
for topic in range(TOPICS):
    factors = random.normal(size=((topics == topic).sum(), FACTORS)) / np.arange(1, FACTORS + 1) ** 0.5
    vectors[topics == topic] += factors @ random.normal(size=(FACTORS, DIMENSIONS)) * 0.4
vectors = vectors.astype("float32")
np.save(sys.argv[2], vectors)

# It compiles other code for more than 4,096 rows.
umap.UMAP(metric="cosine").fit_transform(vectors[:5000])
start = time.perf_counter()
positions = umap.UMAP(metric="cosine").fit_transform(vectors)
print(json.dumps({"seconds": time.perf_counter() - start, "positions": positions.tolist()}))
