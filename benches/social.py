#!/usr/bin/env python3
"""Writes a seeded social graph in which little can be eliminated. Synthetic.

    social.py OUT.csv [NODES [NEIGHBOURS]]     20,000 nodes with 15 neighbours each, by default

Popularity has a heavy tail, and four in five edges stay within a circle of about 200.
"""
import sys

import numpy as np

CIRCLE = 200

nodes = int(sys.argv[2]) if len(sys.argv) > 2 else 20_000
edges = nodes * (int(sys.argv[3]) if len(sys.argv) > 3 else 15) // 2
random = np.random.default_rng(1)
reach = np.r_[0, (1 + random.pareto(2.5, nodes)).cumsum()]
source = np.searchsorted(reach, reach[-1] * random.random(edges)) - 1
first = source // CIRCLE * CIRCLE
is_within = random.random(edges) < 0.8
low = np.where(is_within, reach[first], 0)
high = np.where(is_within, reach[np.minimum(first + CIRCLE, nodes)], reach[-1])
target = np.searchsorted(reach, low + (high - low) * random.random(edges)) - 1
pairs = random.permutation(nodes)[np.c_[source, target][source != target]]
np.savetxt(sys.argv[1], pairs, fmt="%d", delimiter=",", header="source,target", comments="")
