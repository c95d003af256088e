#!/usr/bin/env python3
"""Measures how good the answers are, where a graph gives something to compare them with.

    quality.py feedback BINARY EDGES.csv CLASSES.csv   the wanted class's share of the top 20, before and after six marks
    quality.py map      BINARY FILE [OPTION...]        the share of a node's top 20 that is among its 100 nearest on the map

CLASSES.csv has a header, then a node and its class on each line. It needs numpy.
"""
from __future__ import annotations

import csv
import json
import random
import subprocess
import sys
from collections import Counter, defaultdict
from typing import Any

import numpy as np

SOURCES, TOP, MARKS = 200, 20, 6


class Product:
    def __init__(self, binary: str, *arguments: str) -> None:
        self.process = subprocess.Popen([binary, "batch", *arguments], stdin=subprocess.PIPE, stdout=subprocess.PIPE, encoding="utf-8")
        self.reply()

    def reply(self) -> Any:
        assert self.process.stdout
        return json.loads(self.process.stdout.readline())

    def near(self, source: str, marks: dict[str, bool], top: int) -> tuple[list[str], str | None]:
        """The best nodes that have no mark, and the one that the card asks about."""
        like, dislike = ([node for node in marks if marks[node] == side] for side in (True, False))
        print(json.dumps({"from": [source], "like": like, "dislike": dislike, "top": top + MARKS}), file=self.process.stdin, flush=True)
        answer = self.reply()
        return [row["id"] for row in answer["results"] if row["id"] not in marks][:top], (answer.get("ask") or {}).get("id")


def visit(product: Product, classes: dict[str, str], source: str, user: str) -> list[float] | None:
    start = product.near(source, {}, 50)[0]
    common = [name for name, count in Counter(classes[node] for node in start).most_common(2) if count >= 3]
    if len(start) < TOP + MARKS or (user == "contrary" and len(common) < 2):
        return None
    wanted = common[1] if user == "contrary" else classes[source]
    marks: dict[str, bool] = {}
    for turn in range(MARKS):
        is_like = turn % 2 == 0
        best, card = product.near(source, marks, 50 if user == "contrary" and is_like else 10)
        node = card if user == "asked" else next((node for node in best if (classes[node] == wanted) == is_like), None)
        if node:
            marks[node] = classes[node] == wanted
    lists = [node for node in start if node not in marks][:TOP], product.near(source, marks, TOP)[0]
    return [sum(classes[node] == wanted for node in nodes) / TOP for nodes in lists]


def feedback(binary: str, edges: str, labels: str) -> None:
    with open(labels, encoding="utf-8") as file:
        classes = defaultdict(str, {row[0]: row[1] for row in list(csv.reader(file))[1:]})
    product = Product(binary, edges, "--undirected", "--lean", "10")
    sources = random.Random(0).sample(sorted(classes), min(SOURCES, len(classes)))
    for user in ("marking", "asked", "contrary"):
        before, after = np.mean([shares for source in sources if (shares := visit(product, classes, source, user))], axis=0)
        print(f"{user}: {before:.1%} before, {after:.1%} after")


def kept(binary: str, *reading: str) -> None:
    drawn = subprocess.run([binary, "map", *reading, "--format", "json"], stdout=subprocess.PIPE, check=True).stdout
    nodes, product, shares = json.loads(drawn)["nodes"], Product(binary, *reading), []
    places = np.array([[node["x"], node["y"]] for node in nodes])
    for source in random.Random(0).sample(range(len(nodes)), min(SOURCES, len(nodes))):
        best = product.near(nodes[source]["id"], {}, 200)[0]
        # In a small separate piece every node would be near.
        if len(best) == 200:
            around = {nodes[node]["id"] for node in np.argsort(np.linalg.norm(places - places[source], axis=1))[1:101]}
            shares.append(len(around.intersection(best[:TOP])) / TOP)
    print(f"kept {np.mean(shares):.2f}, over {len(shares)} nodes")


if __name__ == "__main__":
    if sys.argv[1:2] == ["feedback"]:
        feedback(*sys.argv[2:])
    elif sys.argv[1:2] == ["map"]:
        kept(*sys.argv[2:])
    else:
        raise SystemExit(__doc__)
