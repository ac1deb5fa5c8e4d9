"""chain.py JOB.json: from three sensors' files to the chained biases, as a plain script would do it.

JOB.json holds `files` (the reference's, the transfer standard's, the target's) and what rtm.py needs. Pairs come from
cKDTree on the scans inside the time window, the state from a fit to the reference, the bias from a double difference.
"""
import json
import resource
import sys
import time

import numpy as np
import pandas as pd
from scipy.spatial import cKDTree

import rtm
from orbits import MAX_S, nearest, read_csv, read_pps, unit_vectors

# SST, wind, vapour and cloud.
PRIOR, PRIOR_SPREAD = np.array([22, 7, 30, 0.05]), np.array([8, 4, 20, 0.2])
LOW, HIGH, NUDGE = [-2, 0.1, 1, 0], [34, 19.5, 75, 1], [0.1, 0.1, 0.1, 0.002]


def pixels(orbits, start_s, end_s):
    parts = []
    for orbit in orbits:
        scans = (orbit["time"] >= start_s) & (orbit["time"] <= end_s)
        part = {name: orbit[name][scans].ravel() for name in ("lat", "lon")}
        part["time"] = np.repeat(orbit["time"][scans], orbit["lat"].shape[1])
        for name, (tb, angle) in orbit["channels"].items():
            part["tb_" + name], part["eia_" + name] = tb[scans].ravel(), angle[scans].ravel()
        parts.append(pd.DataFrame(part))
    return pd.concat(parts, ignore_index=True)


def pair(references, targets):
    pairs = []
    for orbit in references:
        a = pixels([orbit], -np.inf, np.inf)
        b = pixels(targets, orbit["time"][0] - MAX_S, orbit["time"][-1] + MAX_S)
        places = [(unit_vectors(p["lat"].to_numpy(), p["lon"].to_numpy()), p["time"].to_numpy()) for p in (a, b)]
        chord, index = nearest(cKDTree, *places[0], *places[1])
        found = np.isfinite(chord)
        pairs.append(a[found].reset_index().add_prefix("a_").join(b.iloc[index[found]].reset_index().add_prefix("b_")))
    return pd.concat(pairs, ignore_index=True).sort_values("a_time")


def clear_boxes(pairs):
    """Land fails the test for rain, so no mask is needed."""
    crossing = (pairs["a_time"].diff() > 600).cumsum()
    for side in "ab":
        v, h = (pairs.filter(regex=f"^{side}_tb_3[67].*{pol}$").iloc[:, 0] for pol in "VH")
        pairs[side + "_polarisation"] = v - h
    groups = pairs.groupby([crossing, np.floor(pairs["a_lat"]), np.floor(pairs["a_lon"])])
    spread = groups.std()
    even = (spread.filter(regex="_tb_.*V$") <= 2).all(axis=1) & (spread.filter(regex="_tb_.*H$") <= 3).all(axis=1)
    return groups.mean()[even & (groups[["a_polarisation", "b_polarisation"]].min() >= 50).all(axis=1)]


def simulate(job, boxes, side, names, state):
    """[box, channel], at each channel's mean angle."""
    scenes, runs = dict(zip(("sstC", "windMs", "vapourMm", "cloudMm"), state.T)), {}
    angles = {name: round(float(boxes[f"{side}_eia_{name}"].mean()), 3) for name in names}
    for angle in set(angles.values()):
        frequencies = sorted({float(name[:-1]) for name in names if angles[name] == angle})
        tb = rtm.simulate({**job, "scenes": scenes, "frequenciesGhz": frequencies, "eiaDeg": angle}, job["tables"])
        runs.update({(angle, f, pol): tb[2 * i + p] for i, f in enumerate(frequencies) for p, pol in enumerate("VH")})
    return np.column_stack([runs[angles[name], float(name[:-1]), name[-1]] for name in names])


def fit_state(forward, tb):
    state = np.tile(PRIOR, (len(tb), 1))
    for _ in range(3):
        base = forward(state)
        k = np.stack([(forward(state + step * np.eye(4)[i]) - base) / step for i, step in enumerate(NUDGE)], axis=2)
        normal = k.transpose(0, 2, 1) @ k / 4 + np.diag(PRIOR_SPREAD**-2)
        gradient = np.einsum("bcv,bc->bv", k, tb - base) / 4 - (state - PRIOR) / PRIOR_SPREAD**2
        state = np.clip(state + np.linalg.solve(normal, gradient[..., None])[..., 0], LOW, HIGH)
    return state


def biases(job, boxes, sources, targets, source_biases):
    tb = boxes[["a_tb_" + name for name in sources]].to_numpy() + [source_biases.get(name, 0) for name in sources]
    state = fit_state(lambda trial: simulate(job, boxes, "a", sources, trial), tb)
    source_left = dict(zip(sources, (tb - simulate(job, boxes, "a", sources, state)).mean(0)))
    target_left = (boxes[["b_tb_" + name for name in targets]].to_numpy() - simulate(job, boxes, "b", targets, state)).mean(0)

    def source_of(target):
        gap = lambda f, g: abs(f - g) * (2 if (f - 22.235) * (g - 22.235) < 0 else 1)
        return min((name for name in sources if name[-1] == target[-1]), key=lambda name: gap(float(name[:-1]), float(target[:-1])))

    return {name: source_left[source_of(name)] - left for name, left in zip(targets, target_left)}


with open(sys.argv[1]) as file:
    job = json.load(file)
job["tables"] = {name: np.array(values) for name, values in job["tables"].items()}
start = time.perf_counter()
sensors = [[(read_csv if path.endswith(".gz") else read_pps)(path) for path in paths] for paths in job["files"]]
counts, delta_k = [], {}
for references, targets in zip(sensors, sensors[1:]):
    pairs = pair(references, targets)
    counts.append(len(pairs))
    delta_k = biases(job, clear_boxes(pairs), list(references[0]["channels"]), list(targets[0]["channels"]), delta_k)
seconds = time.perf_counter() - start
peak_bytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (1 if sys.platform == "darwin" else 1024)
print(json.dumps(dict(seconds=seconds, peakBytes=peak_bytes, pairs=counts, deltaK=delta_k)))
