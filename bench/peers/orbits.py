"""Reads the benchmark's orbits, and finds nearest pixels within a time window."""
import re

import h5py
import numpy as np
import pandas as pd

EARTH_KM, MAX_KM, MAX_S = 6371.0, 25.0, 900.0
MAX_CHORD = 2 * np.sin(MAX_KM / EARTH_KM / 2)
FIELDS = dict(year="Year", month="Month", day="DayOfMonth", hour="Hour", minute="Minute", second="Second", ms="MilliSecond")


def seconds(times):
    return (times - pd.Timestamp(0, tz="UTC")).dt.total_seconds().to_numpy()


def read_pps(path):
    """Positions as [scan, pixel], one time a scan, and each channel's (Tb, angle). The groups share positions."""
    with h5py.File(path) as file:
        first = file["S1"]
        clock = pd.DataFrame({unit: first["ScanTime"][name][:].astype(int) for unit, name in FIELDS.items()})
        orbit = dict(time=seconds(pd.to_datetime(clock, utc=True)), lat=first["Latitude"][:], lon=first["Longitude"][:], channels={})
        for group in file.values():
            tb = np.where(group["Quality"][:][..., None] >= 0, group["Tc"][:], np.nan)
            angle = group["incidenceAngle"][..., 0]
            for layer, (ghz, pol) in enumerate(re.findall(r"([\d.]+) GHz (\w)", str(group["Tc"].attrs["LongName"]))):
                orbit["channels"][ghz + pol] = tb[..., layer], angle
    return orbit


def read_csv(path):
    table = pd.read_csv(path)
    width = table["pixel"].max() + 1
    grid = lambda name: table[name].to_numpy().reshape(-1, width)
    channels = {name[3:]: (grid(name), grid("eia_" + name[3:-1])) for name in table if name.startswith("tb_")}
    return dict(time=seconds(pd.to_datetime(table["time"][::width])), lat=grid("lat"), lon=grid("lon"), channels=channels)


def unit_vectors(lat, lon):
    lat, lon = np.radians(lat.ravel(), dtype=float), np.radians(lon.ravel(), dtype=float)
    return np.column_stack([np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)])


def nearest(tree_type, queries, query_s, points, point_s):
    """For each query, the chord to the nearest point inside the time window (inf if none), and its index."""
    tree = tree_type(points)
    chord, index = tree.query(queries, distance_upper_bound=MAX_CHORD)
    found = np.flatnonzero(np.isfinite(chord))
    late = found[np.abs(point_s[index[found]] - query_s[found]) > MAX_S]
    if len(late):
        chords, indices = tree.query(queries[late], k=64, distance_upper_bound=MAX_CHORD)
        indices = np.minimum(indices, len(points) - 1)
        chords[np.abs(point_s[indices] - query_s[late, None]) > MAX_S] = np.inf
        best = np.arange(len(late)), chords.argmin(axis=1)
        chord[late], index[late] = chords[best], indices[best]
    return chord, index
