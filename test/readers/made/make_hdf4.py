"""Writes the made-up HDF4 files in this folder with the HDF4 library, which shares no code with the reader.

The tests need only the files. To write them again, install pyhdf and hrepack, then run this from here.
"""
import os
import subprocess

import numpy as np
import pyhdf.V
import pyhdf.VS
from pyhdf.HDF import HC, HDF
from pyhdf.SD import SD, SDC

TYPES = {"int8": SDC.INT8, "uint8": SDC.UINT8, "int16": SDC.INT16, "uint16": SDC.UINT16, "int32": SDC.INT32,
         "float32": SDC.FLOAT32, "float64": SDC.FLOAT64}
SCAN, PIXEL = np.indices((5, 4))
WIDE = np.indices((5, 8))


def array(file, name, values, dtype, deflate=False, **attributes):
    made = file.create(name, TYPES[dtype], values.shape)
    if deflate:
        made.setcompress(SDC.COMP_DEFLATE, 6)
    made[:] = values.astype(dtype)
    for key, value in attributes.items():
        setattr(made, key, value)
    return made.ref()


def create(name, **attributes):
    file = SD(name, SDC.WRITE | SDC.CREATE | SDC.TRUNC)
    for key, value in attributes.items():
        setattr(file, key, value)
    return file


ramp = np.arange(7 * 5 * 3).reshape(7, 5, 3)
file = create("layouts.hdf", title="Layouts")
for dtype in TYPES:
    array(file, dtype, ramp, dtype)
array(file, "deflated", ramp, "int16", deflate=True)
growing, between = (file.create(name, SDC.INT32, (SDC.UNLIMITED, 5, 3)) for name in ("growing", "between"))
for row in range(7):
    growing[row] = between[row] = ramp[row].astype("int32")
calibrated = file.create("calibrated", SDC.INT16, (2,))
calibrated[:] = [10, 30]
calibrated.setcal(0.5, 0, 10, 0, SDC.FLOAT32)
file.create("unwritten", SDC.INT16, (2,))
file.end()
for name, options in {"chunked": ["-t", "*:GZIP 4"], "chunked-plain": [], "run-length": ["-t", "*:RLE"]}.items():
    file = create("whole.hdf")
    array(file, "ramp", ramp, "float32")
    file.end()
    chunks = ["-c", "*:3x2x2"] if "chunked" in name else []
    subprocess.run(["hrepack", "-i", "whole.hdf", "-o", f"{name}.hdf", "-m", "1", *chunks, *options], check=True)
os.remove("whole.hdf")

file = create("1B11.hdf", FileHeader="AlgorithmID=1B11;\nGranuleNumber=31600;\nProductVersion=7;\nProcessingSystem=SIMULATED;\n")
clock = dict(Year=2003, Month=6, DayOfMonth=1, Hour=12, Minute=0, Second=2 * SCAN[:, 0], MilliSecond=250)
for name, value in clock.items():
    array(file, name, value + 0 * SCAN[:, 0], "int16")
array(file, "Latitude", WIDE[0] / 10, "float32")
array(file, "Longitude", WIDE[1] / 10, "float32")
array(file, "satLocZenAngle", 53 + WIDE[1] / 100, "float32")
array(file, "dataQuality", SCAN[:, 0] == 1, "int8")
array(file, "lowResCh", np.where(PIXEL[..., None] == 3, -9999, 1000 * np.arange(7) - 500), "int16", True, scale_factor=100.0)
array(file, "highResCh", WIDE[1][..., None] + [16000, 13000], "int16", True, scale_factor=100.0)
file.end()

file = create("L2A.hdf", SensorShortName="AMSR-E", ProcessingFacility="SIMULATED")


def tb(name, kelvin):
    return array(file, name, np.round(kelvin * 100 - 32768), "int16", True, **{"SCALE FACTOR": 0.01, "OFFSET": 327.68})


swaths = {
    "High_Res_B_Swath": [array(file, "Latitude", 1 + WIDE[0] / 10, "float32"), array(file, "Longitude", WIDE[1] / 20, "float32"),
                         tb("89.0V_Res.5B_TB_(not-resampled)", 260 + WIDE[1])],
    "Low_Res_Swath": [array(file, "Latitude", SCAN / 10, "float32"), array(file, "Longitude", PIXEL / 10, "float32"),
                      tb("6.9V_Res.1_TB", 100 + PIXEL), tb("6.9V_Res.1_TB_(not-resampled)", np.where(PIXEL == 3, 0, 160 + PIXEL)),
                      tb("36.5H_Res.1_TB", 100 + PIXEL), tb("36.5H_Res.3_TB", 150 + PIXEL),
                      array(file, "Earth_Incidence", 11000 + 2 * PIXEL, "int16", **{"SCALE FACTOR": 0.005}),
                      array(file, "Sun_Glint_Angle", 1500 + 1000 * PIXEL, "int16", **{"SCALE FACTOR": 0.01}),
                      array(file, "Channel_Quality_Flag_6_to_52", 3 * (SCAN[:, :1] == 2) * (np.arange(12) == 9), "int16"),
                      array(file, "Land/Ocean_Flag", 0 * PIXEL, "uint8")]}
file.end()
file = HDF("L2A.hdf", HC.WRITE)
groups, tables = file.vgstart(), file.vstart()
for late, (name, refs) in enumerate(swaths.items()):
    swath, places, fields = (groups.create(title) for title in (name, "Geolocation Fields", "Data Fields"))
    swath.insert(places)
    swath.insert(fields)
    for i, ref in enumerate(refs):
        (places if i < 2 else fields).add(HC.DFTAG_NDG, ref)
    # 2003-06-01 00:00 UTC, with the five leap seconds since 1993.
    for group, title, kind, values in ((places, "Time", HC.FLOAT64, [328579205.0 + late + 2 * scan for scan in range(5)]),
                                       (fields, "Scan_Quality_Flag", HC.INT32, [0, 5, 0, 0, 0])):
        table = tables.create(title, [(title, kind, 1)])
        table.write([[value] for value in values])
        table.attr("UNIT").set(HC.CHAR8, "s")
        group.insert(table)
        table.detach()
    for group in (swath, places, fields):
        group.detach()
table = tables.create("Orbit", [("number", HC.INT16, 1), ("position", HC.FLOAT32, 2)])
table.write([[7, [1.5, 2.5]], [8, [3.5, 4.5]]])
table.detach()
tables.end()
groups.end()
file.close()
