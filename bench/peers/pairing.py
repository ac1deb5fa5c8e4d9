"""pairing.py REFERENCE.HDF5 TARGET.HDF5 ROUNDS: scans filtered by time and track, then pykdtree."""
import json
import sys
import time

import numpy as np
from pykdtree.kdtree import KDTree

from orbits import EARTH_KM, MAX_CHORD, MAX_S, nearest, read_pps, unit_vectors

STEP = 10


def track(orbit):
    """Every tenth scan's middle and time, and the chord that holds the pixels of the scans about it."""
    width = orbit["lat"].shape[1]
    middle, edge = (unit_vectors(orbit["lat"][::STEP, at], orbit["lon"][::STEP, at]) for at in (width // 2, 0))
    reach = np.linalg.norm(middle - edge, axis=1).max() + np.linalg.norm(np.diff(middle, axis=0), axis=1).max()
    return middle, orbit["time"][::STEP], reach


def pair(orbits, tracks):
    (a, a_s, a_reach), (b, b_s, b_reach) = tracks
    slack = np.diff(a_s).max() + np.diff(b_s).max()
    near = (np.abs(a_s[:, None] - b_s) <= MAX_S + slack) & (2 - 2 * a @ b.T <= (a_reach + b_reach + MAX_CHORD) ** 2)
    pixels = []
    for orbit, wanted in zip(orbits, (near.any(axis=1), near.any(axis=0))):
        scans = np.repeat(wanted, STEP)[: len(orbit["time"])]
        pixels += [unit_vectors(orbit["lat"][scans], orbit["lon"][scans]), np.repeat(orbit["time"][scans], orbit["lat"].shape[1])]
    chord, _ = nearest(KDTree, *pixels)
    return 2 * EARTH_KM * np.arcsin(chord[np.isfinite(chord)] / 2)


orbits = [read_pps(path) for path in sys.argv[1:3]]
tracks = [track(orbit) for orbit in orbits]
best = np.inf
for _ in range(int(sys.argv[3])):
    start = time.perf_counter()
    km = pair(orbits, tracks)
    best = min(best, time.perf_counter() - start)
print(json.dumps(dict(seconds=best, pairs=len(km), checksum=km.sum())))
