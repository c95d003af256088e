#!/usr/bin/env python3
"""Writes copies of a graph as one, with one edge in fifty led into another copy. Seeded, and synthetic.

    enlarge.py COPIES FILE OUT.csv

FILE has two bare columns of whole numbers, as SNAP's graphs do.
"""
import sys

import numpy as np
import pandas as pd

copies, edges = int(sys.argv[1]), np.loadtxt(sys.argv[2], dtype=np.int64)
rng, span = np.random.default_rng(1), edges.max() + 1
home = np.repeat(np.arange(copies), len(edges))
away = np.where(rng.random(len(home)) < 0.02, rng.integers(0, copies, len(home)), home)
ends = np.tile(edges, (copies, 1)) + span * np.c_[home, away]
pd.DataFrame(ends, columns=["source", "target"]).to_csv(sys.argv[3], index=False)
