"""Times NetworKit for the algorithms section of the benchmarks.

Arguments: the file of edges, the number of nodes, the source, the threads, the rounds, a folder
for the answers, and the algorithms. For each algorithm it prints the median seconds, and writes
a big-endian double for each node, which is NaN for one that was not reached.
"""

import statistics
import sys
import time

import networkit as nk
import numpy as np

PAGE_RANK_ROUNDS = 20
LABEL_ROUNDS = 10
# No further round of an algorithm begins after this many seconds.
ENOUGH_SECONDS = 5


def page_rank(graph):
    sinks = nk.centrality.SinkHandling.DistributeSinks
    algorithm = nk.centrality.PageRank(graph, damp=0.85, tol=0, distributeSinks=sinks)
    algorithm.maxIterations = PAGE_RANK_ROUNDS
    return algorithm


def distances(search):
    found = np.array(search.getDistances())
    return np.where(found < sys.float_info.max, found, np.nan)


def scores(algorithm):
    return algorithm.scores()


def groups(algorithm):
    return algorithm.getPartition().getVector()


def measure(make, graph, rounds):
    times = []
    while len(times) < rounds and sum(times) < ENOUGH_SECONDS:
        start = time.perf_counter()
        algorithm = make(graph)
        algorithm.run()
        times.append(time.perf_counter() - start)
    return statistics.median(times), algorithm


def main(edges, nodes, source, threads, rounds, folder, *names):
    nk.setNumberOfThreads(int(threads))
    source = int(source)
    starts, ends, weights = np.loadtxt(edges, delimiter=",", skiprows=1).T.copy()
    pairs = (starts.astype(np.uint64), ends.astype(np.uint64))
    # For each algorithm: its kind of graph, how to read its answer, and the methods to try.
    algorithms = {
        "depths": ("directed", distances, [lambda g: nk.distance.BFS(g, source, False)]),
        "distances": ("weighted", distances, [lambda g: nk.distance.Dijkstra(g, source, False)]),
        "pageRank": ("directed", scores, [page_rank]),
        "components": (
            "undirected",
            groups,
            [nk.components.ConnectedComponents, nk.components.ParallelConnectedComponents],
        ),
        "labelPropagation": (
            "undirected",
            groups,
            [lambda g: nk.community.PLP(g, maxIterations=LABEL_ROUNDS)],
        ),
        "clustering": (
            "undirected",
            scores,
            [lambda g: nk.centrality.LocalClusteringCoefficient(g, turbo=True)],
        ),
        "leiden": ("undirected", groups, [nk.community.PLM]),
    }
    graphs = {}
    for name in names:
        kind, read, methods = algorithms[name]
        if kind not in graphs:
            weighted = kind == "weighted"
            graphs[kind] = nk.Graph(int(nodes), weighted=weighted, directed=kind != "undirected")
            graphs[kind].addEdges((weights, pairs) if weighted else pairs)
        runs = [measure(make, graphs[kind], int(rounds)) for make in methods]
        seconds, algorithm = min(runs, key=lambda run: run[0])
        np.array(read(algorithm), dtype=">f8").tofile(f"{folder}/{name}")
        print(seconds, flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
