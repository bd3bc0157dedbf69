"""Readers of other libraries' networks. None of those libraries is imported."""

from typing import Any

from ._graph import Graph
from ._values import is_instance

# Of a number with single precision, after some sums.
_ROUNDING = 1e-6


def to_graph(network: Any) -> Graph:
    if is_instance(network, "networkx", "Graph"):
        return _from_networkx(network)
    if is_instance(network, "igraph", "Graph"):
        return _from_igraph(network)
    if is_instance(network, "scipy.sparse", "sparray") or is_instance(network, "scipy.sparse", "spmatrix"):
        return _from_sparse(network)
    raise TypeError(
        "expected a networkx or igraph graph, a data frame, an array, a sparse matrix or a path, "
        f"found {type(network).__name__}"
    )


def _from_networkx(graph: Any) -> Graph:
    nodes, edges = dict(graph.nodes(data=True)), list(graph.edges(data=True))
    return Graph(nodes, edges, graph.is_directed(), str(graph.name))


def _from_igraph(graph: Any) -> Graph:
    names = graph.vs["name"] if "name" in graph.vs.attributes() else []
    keys = names if len(set(names) - {None}) == graph.vcount() else range(graph.vcount())
    nodes = {keys[vertex.index]: vertex.attributes() for vertex in graph.vs}
    edges = [(keys[edge.source], keys[edge.target], edge.attributes()) for edge in graph.es]
    return Graph(nodes, edges, graph.is_directed())


def _from_sparse(matrix: Any) -> Graph:
    size = matrix.shape[0]
    if matrix.shape != (size, size):
        raise ValueError(f"expected a square matrix, found one of the shape {matrix.shape}")
    rows = matrix.tocsr(copy=True)
    rows.sum_duplicates()
    # A product of matrices is symmetric only up to its last bits.
    numbers = rows.astype(float)
    directed = (abs(numbers - numbers.T) > _ROUNDING * abs(numbers)).nnz > 0
    cells = rows.tocoo()
    entries = zip(cells.row.tolist(), cells.col.tolist(), cells.data.astype(float).tolist(), strict=True)
    return Graph(
        {index: {} for index in range(size)},
        [
            (row, col, {"weight": weight})
            for row, col, weight in entries
            if weight and (directed or row <= col)
        ],
        directed,
    )
