import numpy as np
import pandas as pd
import polars as pl
import pytest

import netatlas

VECTORS = np.random.default_rng(1).normal(size=(40, 24)).round(3)
TITLES = [f"Paper {row}" for row in range(40)]


def similarities(atlas):
    rows = atlas.table(rows="edges").to_dict("records")
    return {frozenset((int(row["source"]), int(row["target"]))): row["similarity"] for row in rows}


def test_an_array_links_each_row_to_its_nearest_by_their_true_cosine():
    unit = VECTORS / np.linalg.norm(VECTORS, axis=1, keepdims=True)
    cosines, found = unit @ unit.T, similarities(netatlas.build(VECTORS))
    for row in range(40):
        for other in np.argsort(-cosines[row])[1:7]:
            assert found[frozenset((row, other))] == pytest.approx(cosines[row, other], abs=1e-4)


@pytest.mark.parametrize(
    ("network", "options"),
    [
        (np.asfortranarray(VECTORS), {"nodes": pd.DataFrame({"title": TITLES})}),
        (pd.DataFrame(VECTORS).assign(title=TITLES), {}),
        (pd.DataFrame(VECTORS).add_prefix("dim").assign(title=TITLES), {}),
        (pd.DataFrame({"title": TITLES, "vector": list(VECTORS)}), {"similar_by": "vector", "id": None}),
        (pl.DataFrame({"title": TITLES, "vector": VECTORS.tolist()}), {"similar_by": ["vector"]}),
    ],
)
def test_vectors_give_one_map_however_they_are_held(network, options):
    atlas = netatlas.build(network, **options)
    assert similarities(atlas) == similarities(netatlas.build(VECTORS))
    assert sorted(place.label for place in atlas.places) == sorted(TITLES)


def test_two_columns_are_positions_which_the_map_follows():
    places = VECTORS[:, :2]
    drawn = netatlas.build(places).positions
    assert np.corrcoef(places[:, 0], [drawn[row][0] for row in range(40)])[0, 1] > 0.9


def test_a_square_array_is_a_matrix_and_pairs_of_ids_are_edges():
    assert len(netatlas.build(np.ones((5, 5)) - np.eye(5)).table(rows="edges")) == 10
    assert len(netatlas.build(np.array([[1, 2], [2, 3], [3, 9]])).table()) == 4
