#!/usr/bin/env python3
"""Times one source's whole history in nearwalk, beside building each slice in igraph and solving it.

    history.py BINARY FILE --from NODE [--weight COLUMN]

FILE is a CSV with the two ends first and a `year` column. nearwalk is charged for everything but reading the
file, whose time is taken from `nearwalk info` and taken off. igraph is charged only for building and solving.
"""
from __future__ import annotations

import argparse
import json
import subprocess
import time

import igraph
import numpy as np
import pandas as pd

RUNS = 7


def run(*command: str) -> tuple[float, str]:
    """The median time, since the difference of two single runs would be mostly noise."""
    seconds = []
    for _ in range(RUNS):
        start = time.perf_counter()
        output = subprocess.run(command, capture_output=True, check=True, encoding="utf-8").stdout
        seconds.append(time.perf_counter() - start)
    return float(np.median(seconds)), output


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("binary")
    parser.add_argument("file")
    parser.add_argument("--from", dest="source", required=True)
    parser.add_argument("--weight")
    args = parser.parse_args()

    reading = [args.file, *(["--weight", args.weight] if args.weight else ["--no-weight"])]
    loading, _ = run(args.binary, "info", *reading)
    total, output = run(args.binary, "track", *reading, "--from", args.source, "--hub-discount", "0", "--format", "json")
    ours = {int(entry["time"]): entry["results"] for entry in json.loads(output)["slices"]}

    rows = pd.read_csv(args.file, dtype=str, keep_default_na=False)
    codes, names = pd.factorize(pd.concat([rows.iloc[:, 0], rows.iloc[:, 1]]))
    ends, years = codes.reshape(2, -1).T, rows["year"].astype(int).to_numpy()
    weights = rows[args.weight].astype(float).to_numpy() if args.weight else None
    theirs, error = 0.0, 0.0
    for year, results in ours.items():
        inside = years <= year
        edges, own = ends[inside], None if weights is None else weights[inside].tolist()
        start = time.perf_counter()
        graph = igraph.Graph(len(names), edges)
        values = graph.personalized_pagerank(reset_vertices=[names.get_loc(args.source)], weights=own)
        theirs += time.perf_counter() - start
        error = max([error, *(np.abs(values[names.get_loc(row["id"])] - row["score"]) for row in results)])
    print(
        f"{len(ours)} slices: {theirs / (total - loading):.1f}x igraph ({total - loading:.2f} s against {theirs:.2f} s); "
        f"{theirs / total:.1f}x with our reading counted; largest difference {error:.1e}"
    )


if __name__ == "__main__":
    main()
