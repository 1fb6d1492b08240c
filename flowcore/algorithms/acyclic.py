"""Making a flow acyclic in O(m log n), after Sleator and Tarjan. `linkcut` is the paper's adaptation of it.

Each node keeps at most one edge that takes flow out of it, as the edge to its parent. So flow runs up each
tree, and an edge from a root back into its own tree closes a directed cycle.
"""

from flowcore.algorithms.run import Run, rounding
from flowcore.forests.linkcut import LinkCutForest
from flowcore.model.fractional import FractionalGraph


def drain_cycles(graph: FractionalGraph, run: Run) -> None:
    """Here an edge's part is its whole flow, and the unit is larger than any."""
    forest, log = LinkCutForest(graph, run.work), run.log
    leaving: list[list[int]] = [[] for _ in range(graph.node_count)]
    for edge in reversed(graph.fractional_edges()):
        leaving[graph.tail[edge]].append(edge)
    linked_to: list[set[int]] = [set() for _ in leaving]
    finished = [False] * graph.node_count

    for start in rounding(list(range(graph.node_count))):
        while not finished[start]:
            run.work.steps += 1
            root = forest.find_root(start)
            if not leaving[root]:  # No cycle can pass through it any more.
                finished[root] = True
                for edge in sorted(linked_to[root]):
                    forest.cut(edge)
                if log:
                    log.finish(root)
                continue
            edge = leaving[root][-1]
            head = graph.head[edge]
            if finished[head] or not graph.part[edge]:
                leaving[root].pop()
            elif forest.find_root(head) != root:
                forest.link(edge, child=root)
                linked_to[head].add(edge)
                if log:
                    log.link(edge, root)
            else:
                # The path down from the root is against every arrow, so a push along it takes flow off.
                amount = min(graph.part[edge], forest.path_summary(root, head)[0])
                run.work.cycles += 1
                if log:
                    log.drain([edge, *(hop.edge for hop in reversed(forest.path_steps(root, head)))], amount)
                graph.part[edge] -= amount
                forest.path_add(root, head, amount)
                for emptied in forest.cut_integral(root, head, 1):
                    linked_to[graph.head[emptied]].remove(emptied)
                    if log:
                        log.cut(emptied)
