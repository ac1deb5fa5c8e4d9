"""Times netCDF4's read of every variable in a file, which it first writes if it is absent.

The file has ERA5's layout: global, 0.25°, 37 levels, three times, in netCDF's default chunks. Its weather is made up.
"""
import json
import os
import sys
import time

import netCDF4
import numpy as np

LEVELS = np.r_[1000:749:-25, 700:249:-50, 225:99:-25, 70, 50, 30, 20, 10, 7, 5, 3, 2, 1]
LAT, LON = np.linspace(90, -90, 721), np.arange(1440) / 4


def write(path, start):
    random = np.random.default_rng(1)
    surface_k = 301 - 30 * np.sin(np.radians(LAT))[:, None] ** 2 + 0 * LON
    share = LEVELS[:, None, None] / 1013
    air_k = np.maximum(surface_k * share**0.19, 205)
    humidity = 0.016 * np.exp(0.062 * (surface_k - 301)) * share**3 + 3e-6
    with netCDF4.Dataset(path, "w") as file:
        file.GRIB_centre = "ecmf"
        for name, values, units in (("valid_time", [0, 3, 6], f"hours since {start}"), ("pressure_level", LEVELS, "hPa"),
                                    ("latitude", LAT, "degrees_north"), ("longitude", LON, "degrees_east")):
            file.createDimension(name, len(values))
            file.createVariable(name, "f8", name)[:] = values
            file[name].units = units
        # The noise makes the file as hard to compress as a real one.
        for name, mean, noise, units in (("t", air_k, 0.004, "K"), ("q", humidity, 0.03, "kg kg**-1")):
            variable = file.createVariable(name, "f4", tuple(file.dimensions), zlib=True, complevel=1, fill_value=np.nan)
            variable.units = units
            variable[:] = mean.astype("f4") * (1 + noise * random.standard_normal(variable.shape, dtype="f4"))


path, start = sys.argv[1:]
if not os.path.exists(path):
    write(f"{path}.part", start)
    os.rename(f"{path}.part", path)
began = time.perf_counter()
with netCDF4.Dataset(path) as file:
    count = sum(variable[:].size for variable in file.variables.values())
print(json.dumps({"seconds": time.perf_counter() - began, "values": count}))
