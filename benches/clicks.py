#!/usr/bin/env python3
"""Times an analyst's clicks in `nearwalk batch`, beside igraph and SciPy in the same run.

    clicks.py race    BINARY FILE    a new source, then like, dislike, like, dislike; a peer does seven bare solves
    clicks.py marks   BINARY FILE    the 19th and 20th mark of a visit, over the first of their kinds, and undo
    clicks.py opening BINARY FILE    from the file to a first answer, beside pandas with igraph
    clicks.py engines BINARY FILE    each engine's speed, and the share of the exact top 20's score that its own holds
    clicks.py growth  BINARY FILE --larger FILE    the time and peak memory of a run on the larger graph, over the smaller
    clicks.py versus  BINARY FILE --other BINARY   the same visits in two builds, for a graph that is too large for the peers

FILE is a CSV with a header and the two ends first, or (*.txt, *.txt.gz) two bare columns.
It needs numpy, scipy, pandas and igraph.
"""
from __future__ import annotations

import argparse
import json
import resource
import subprocess
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import igraph
import numpy as np
import pandas as pd
import scipy.sparse as sp
from scipy.sparse.linalg import bicgstab, cg

DAMPING, PEER_SOLVES = 0.85, 7
Rows = list[dict[str, Any]]
Ask = Callable[..., tuple[float, Rows]]


def timed(work: Callable[..., Any], *arguments: Any) -> tuple[float, Any]:
    start = time.perf_counter()
    result = work(*arguments)
    return time.perf_counter() - start, result


class Bench:
    def __init__(self, args: argparse.Namespace) -> None:
        self.args, self.random = args, np.random.default_rng(0)
        weight = ["--weight", args.weight] if args.weight else ["--no-weight"]
        self.reading = [args.file, "--directed" if args.directed else "--undirected", *weight]
        self.names, self.ends, self.weights = self.read()
        self.sources = [str(self.names[node]) for node in self.random.choice(self.ends[:, 0], args.visits)]

    def read(self) -> tuple[Any, Any, Any]:
        is_bare = ".txt" in self.args.file
        most = 1_000_000 if self.args.bench == "versus" else None  # it needs only some sources
        rows = pd.read_csv(self.args.file, nrows=most, **({"sep": r"\s+", "comment": "#", "header": None} if is_bare else {"na_filter": False}))
        codes, names = pd.factorize(pd.concat([rows.iloc[:, 0], rows.iloc[:, 1]]))
        return names, codes.reshape(2, -1).T, rows[self.args.weight].to_numpy(float) if self.args.weight else None

    @contextmanager
    def product(self, *options: str) -> Iterator[tuple[float, Ask]]:
        """Yields the seconds until it was ready, and a way to ask it."""
        command = [self.args.binary, "batch", *self.reading, *options]
        with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, encoding="utf-8") as process:

            def reply() -> Any:
                assert process.stdout
                return json.loads(process.stdout.readline() or '{"error": "refused"}')

            def ask(source: str, liked: Sequence[str] = (), disliked: Sequence[str] = (), top: int = 20) -> tuple[float, Rows]:
                start = time.perf_counter()
                print(json.dumps({"from": [source], "like": liked, "dislike": disliked, "top": top}), file=process.stdin, flush=True)
                rows = reply()["results"]
                return time.perf_counter() - start, rows

            seconds, greeting = timed(reply)
            if "error" in greeting:
                raise ChildProcessError(greeting["error"])
            yield seconds, ask

    def visit(self, ask: Ask, source: str, marks: int) -> tuple[list[float], float]:
        """The seconds of each click, likes and dislikes by turns, and of taking the last one back."""
        lists: tuple[list[str], list[str]] = ([], [])
        seconds, rows = ask(source)
        clicks = [seconds]
        for mark in range(marks):
            unmarked = [row["id"] for row in rows if row["id"] not in lists[0]][:10]
            if unmarked:
                lists[mark % 2].append(unmarked[self.random.integers(len(unmarked))])
            seconds, rows = ask(source, *lists)
            clicks.append(seconds)
        return clicks, ask(source, lists[0], lists[1][:-1])[0]

    def peers(self) -> dict[str, Callable[[int], Any]]:
        size, directed = len(self.names), self.args.directed
        weights = np.ones(len(self.ends)) if self.weights is None else self.weights
        w = sp.coo_matrix((weights, (self.ends[:, 1], self.ends[:, 0])), (size, size)).tocsc()
        w = w if directed else (w + w.T - sp.diags(w.diagonal())).tocsc()
        edges = (w if directed else sp.triu(w)).tocoo()
        graph = igraph.Graph(size, np.c_[edges.col, edges.row], directed=directed)
        own = None if (edges.data == 1).all() else edges.data.tolist()
        out = np.asarray(w.sum(axis=0)).ravel()
        out[out == 0] = 1
        root = np.ones(size) if directed else np.sqrt(out)
        system = (sp.identity(size) - DAMPING * sp.diags(1 / root) @ w @ sp.diags(root / out)).tocsr()
        return {
            "igraph": lambda node: np.array(graph.personalized_pagerank(damping=DAMPING, reset_vertices=[node], weights=own)),
            "scipy": lambda node: root * (bicgstab if directed else cg)(system, np.eye(1, size, node)[0], rtol=1e-10, maxiter=300)[0],
        }

    def race(self) -> None:
        peers, places = self.peers(), pd.Index(self.names.astype(str))
        clicks, theirs = [], dict.fromkeys(peers, 0.0)
        with self.product() as (ready, ask):
            for source in self.sources:
                clicks += self.visit(ask, source, 4)[0]
                rows, agreeing = ask(source)[1], 0
                for name, solve in peers.items():
                    seconds, x = timed(solve, places.get_loc(source))
                    agrees = sum(abs(x[places.get_loc(row["id"])] / x.sum() - row["proximity"]) for row in rows) < 1e-7
                    agreeing += agrees
                    theirs[name] += seconds if agrees else np.inf  # a wrong answer sets no pace
                if not agreeing:
                    raise SystemExit(f"no peer agrees with the answer from {source!r}")
        ratios = ", ".join(f"{PEER_SOLVES * seconds / sum(clicks):.1f}x {name}" if seconds < np.inf else f"{name} was wrong" for name, seconds in theirs.items())
        print(f"{ratios}; click median {1e3 * np.median(clicks):.1f} ms, worst {1e3 * max(clicks):.1f} ms; ready in {ready:.2f} s")

    def marks(self) -> None:
        with self.product() as (_, ask):
            visits = [self.visit(ask, source, 20) for source in self.sources]
        clicks, undo = np.mean([visit[0] for visit in visits], axis=0), np.mean([visit[1] for visit in visits])
        print(f"last like {clicks[19] / clicks[1]:.2f}x the first, last dislike {clicks[20] / clicks[2]:.2f}x; undo {1e3 * undo:.2f} ms")

    def opening(self) -> None:
        def ours() -> None:
            subprocess.run([self.args.binary, "near", *self.reading, "--from", self.sources[0]], capture_output=True, check=True)

        def theirs() -> None:
            names, ends, weights = self.read()
            igraph.Graph(len(names), ends, directed=self.args.directed).personalized_pagerank(reset_vertices=[0], weights=weights)

        our, their = (float(np.median([timed(work)[0] for _ in range(3)])) for work in (ours, theirs))
        print(f"{their / our:.1f}x pandas with igraph ({our:.2f} s against {their:.2f} s)")

    def growth(self) -> None:
        def run(bench: Bench) -> list[float]:
            with bench.product() as (ready, ask):
                clicks = sum(sum(bench.visit(ask, source, 4)[0]) for source in bench.sources)
            return [ready, clicks, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1024]

        small = np.median([run(self) for _ in range(3)], axis=0)
        larger = Bench(argparse.Namespace(**{**vars(self.args), "file": self.args.larger}))
        large = np.median([run(larger) for _ in range(3)], axis=0)
        for name, ours, more in zip(["seconds until ready", "seconds of clicks", "MiB at peak"], small, large):
            print(f"{name}: {more / ours:.1f}x ({more:.3f} against {ours:.3f})")

    def versus(self) -> None:
        totals = []
        for binary in (self.args.binary, self.args.other):
            bench = Bench(argparse.Namespace(**{**vars(self.args), "binary": binary}))
            with bench.product() as (ready, ask):
                clicks = [click for source in bench.sources for click in bench.visit(ask, source, 4)[0]]
            peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 2**20
            print(f"{binary}: ready in {ready:.0f} s; click median {np.median(clicks):.3f} s, worst {max(clicks):.3f} s; peak so far {peak:.1f} GiB")
            totals.append(sum(clicks))
        print(f"{totals[1] / totals[0]:.1f}x as fast as the other")

    def engines(self) -> None:
        with self.product() as (_, ask):
            exact = {source: {row["id"]: row["score"] for row in ask(source, top=2000)[1]} for source in self.sources}
        for engine in self.args.engine or ["auto", "iterative", "direct", "nblin", "blin"]:
            try:
                with self.product("--engine", *engine.split()) as (ready, ask):
                    answers = {source: ask(source) for source in exact}
            except ChildProcessError as error:
                print(f"{engine}: {error}")
                continue
            held = [
                sum(exact[source].get(row["id"], 0) for row in rows) / sum(list(exact[source].values())[:20])
                for source, (_, rows) in answers.items()
                if exact[source]
            ]
            click = 1e3 * np.mean([seconds for seconds, _ in answers.values()])
            print(f"{engine}: ready in {ready:.2f} s, {click:.1f} ms an answer, holds {np.mean(held):.1%} (least {min(held):.1%})")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("bench", choices=["race", "marks", "opening", "engines", "growth", "versus"])
    parser.add_argument("binary")
    parser.add_argument("file")
    parser.add_argument("--larger")
    parser.add_argument("--other")
    parser.add_argument("--weight")
    parser.add_argument("--directed", action="store_true")
    parser.add_argument("--visits", type=int, default=5)
    parser.add_argument("--engine", action="append", help="an engine, with any options after it")
    args = parser.parse_args()
    getattr(Bench(args), args.bench)()


if __name__ == "__main__":
    main()
