"""Writes the made-up files in this folder with ecCodes and netCDF4, which share no code with the readers.

The tests need only the files. To write them again: install python-eccodes and netcdf4 from conda-forge, then run this from here.
"""
import gzip

import eccodes
import netCDF4
import numpy as np

LAT, LON = np.array([2.0, 1.0, 0.0]), np.array([-152.0, -151.0, -150.0])
LEVELS = np.array([1000.0, 850.0, 700.0, 500.0, 300.0, 100.0])


def plane(lat=LAT, lon=LON):
    """Linear in both, so that bilinear interpolation is exact."""
    return lat[:, None] + 0.1 * (lon[None, :] - lon.min())


def message(sample, values, packing=None, **keys):
    handle = eccodes.codes_grib_new_from_samples(sample)
    grid = dict(Ni=3, Nj=3, latitudeOfFirstGridPointInDegrees=2, latitudeOfLastGridPointInDegrees=0,
                longitudeOfFirstGridPointInDegrees=-152, longitudeOfLastGridPointInDegrees=-150,
                iDirectionIncrementInDegrees=1, jDirectionIncrementInDegrees=1) if "regular" in sample else {}
    if keys.get("shortName") == "sst":  # Two parameters share this name.
        keys = {"paramId": 34, **{key: value for key, value in keys.items() if key != "shortName"}}
    for key, value in {**grid, "dataDate": 20200102, "dataTime": 0, "bitsPerValue": 20, **keys}.items():
        eccodes.codes_set(handle, key, value)
    if values is not None:
        eccodes.codes_set_values(handle, np.ravel(values).astype(float))
    if packing:
        eccodes.codes_set(handle, "packingType", packing)
        assert eccodes.codes_get(handle, "packingType") == packing
    return eccodes.codes_get_message(handle)


def grib(name, *messages):
    with open(name, "wb") as file:
        file.write(b"".join(messages))


node = np.arange(140 * 5)
rough = 60000 + 50.0 * node + (node * node) % 97
wide = dict(shortName="sp", Ni=140, Nj=5, latitudeOfFirstGridPointInDegrees=4, longitudeOfLastGridPointInDegrees=-13)
PACKINGS = ["grid_simple", "grid_complex", "grid_complex_spatial_differencing", "grid_jpeg"]
grib("packings.grib2", *[
    message("regular_ll_sfc_grib2", np.where(gaps and node % 7 == 3, 9999, rough), **wide, packing=packing, bitmapPresent=gaps)
    for packing in PACKINGS for gaps in (0, 1)])

sst = 290 + plane()
ORDERS = [
    (sst[::-1], dict(jScansPositively=1, latitudeOfFirstGridPointInDegrees=0, latitudeOfLastGridPointInDegrees=2)),
    (sst[:, ::-1], dict(iScansNegatively=1, longitudeOfFirstGridPointInDegrees=-150, longitudeOfLastGridPointInDegrees=-152)),
    (sst.T, dict(jPointsAreConsecutive=1)),
    (np.full((3, 3), 291.5), dict(decimalScaleFactor=1)),
]
for edition in (1, 2):
    grib(f"orders.grib{edition}", *[
        message(f"regular_ll_sfc_grib{edition}", values, shortName="sst", dataDate=20200101 + day, **keys)
        for day, (values, keys) in enumerate(ORDERS)])

SURFACE = {"sst": sst, "10u": 3 + 0 * sst, "10v": 4 + 0 * sst, "tcwv": 30 + plane(), "tclw": plane() / 10,
           "2t": sst - 1, "sp": 101000 + 0 * sst}
temperature = 290 * (LEVELS / 1000) ** 0.19
humidity = 0.012 * (LEVELS / 1000) ** 3
for edition in (1, 2):
    grib(f"era5.grib{edition}",
         *[message(f"regular_ll_sfc_grib{edition}", values, shortName=name) for name, values in SURFACE.items()],
         *[message(f"regular_ll_pl_grib{edition}", values[i] + 0 * sst, shortName=name, level=int(level))
           for name, values in (("t", temperature), ("q", humidity)) for i, level in enumerate(LEVELS)])
grib("ieee.grib2", message("regular_ll_sfc_grib2", sst, shortName="sst", packing="grid_ieee"))

# Stretches that are flat, nearly flat, sloping and noisy, so that the coder takes each of its options.
n = np.arange(140 * 40)
scrambled = (n * n * 7919 % 10007) / 10007
mixed = np.select([n < 2500, n < 3000, n < 3300, n < 4500, n < 5000], [0.5, 0.5 + (n % 23 == 0) / 255, 0, n / 5600, scrambled], 1)
tall = {**wide, "Nj": 40, "latitudeOfFirstGridPointInDegrees": 39}
coded = []
for bits, block, interval, flags, gaps in [(8, 32, 128, 14, 0), (12, 16, 70, 14, 1), (16, 32, 128, 14, 0), (24, 64, 3, 14, 0),
                                           (8, 8, 64, 6, 0), (3, 32, 128, 30, 0), (16, 32, 128, 14, 2)]:
    values = 90000 + 1020 * (mixed if gaps < 2 else 0 * mixed)
    keys = dict(ccsdsBlockSize=block, ccsdsRsi=interval, ccsdsFlags=flags, bitsPerValue=bits, bitmapPresent=int(gaps == 1))
    coded.append(message("regular_ll_sfc_grib2", np.where((gaps == 1) & (n % 7 == 3), 9999, values), **tall,
                         packingType="grid_ccsds", **keys))
grib("ccsds.grib2", *coded)
handles = [eccodes.codes_new_from_message(one) for one in coded]
assert all(eccodes.codes_get(handle, "packingType") == "grid_ccsds" for handle in handles)
with open("ccsds-values.f32.gz", "wb") as file:
    file.write(gzip.compress(np.concatenate([eccodes.codes_get_values(h) for h in handles]).astype("<f4").tobytes(), mtime=0))
grib("reduced.grib1", message("reduced_gg_sfc_grib1", None, shortName="sst"))


def netcdf(name, variables, kind="NETCDF4", **attributes):
    with netCDF4.Dataset(name, "w", format=kind) as file:
        file.setncatts(attributes)
        for path, (dimensions, values, own) in variables.items():
            values = np.ma.masked_invalid(np.asarray(values))
            for dimension, length in zip(dimensions.split(), values.shape):
                if dimension not in file.dimensions:
                    file.createDimension(dimension, length)
            is_map = values.ndim > 2
            variable = file.createVariable(
                path, "i2" if "scale_factor" in own else "f4" if is_map else values.dtype, dimensions.split(),
                fill_value=-32767 if is_map else None, chunksizes=[min(2, n) for n in values.shape] if is_map and kind == "NETCDF4" else None)
            variable.setncatts(own)
            variable[:] = values


def axis(name, values, units):
    return {name: (name, values, {"units": units})}


GRID = {**axis("latitude", LAT, "degrees_north"), **axis("longitude", LON, "degrees_east")}
HOURS = np.array([0, 6, 12])
NEW = {**GRID, **axis("valid_time", 1577923200 + 3600 * HOURS, "seconds since 1970-01-01")}
MAP, CUBE = "valid_time latitude longitude", "valid_time pressure_level latitude longitude"
UNITS = dict(sst="K", tcwv="kg m**-2", tclw="kg m**-2", sp="Pa", u10="m s**-1", v10="m s**-1", t2m="K")
RENAMED = {"10u": "u10", "10v": "v10", "2t": "t2m"}
warming = HOURS[:, None, None] / 6
surface = {RENAMED.get(name, name): values + warming * (name == "sst") for name, values in SURFACE.items()}
netcdf("era5-single.nc", {**NEW, **{name: (MAP, values, {"units": UNITS[name]}) for name, values in surface.items()}}, GRIB_centre="ecmf")
netcdf("era5-levels.nc", {**NEW, **axis("pressure_level", LEVELS, "hPa"), **{
    name: (CUBE, values[None, :, None, None] + np.zeros((3, 1, 3, 3)), {"units": units})
    for name, values, units in (("t", temperature, "K"), ("q", humidity, "kg kg**-1"))}}, GRIB_centre="ecmf")
netcdf("era5-accumulated.nc", {**NEW, "tp": (MAP, 0 * surface["sst"], {"units": "m"})})


def classic(name, dimensions, values, hours=HOURS, units="K", **others):
    time = axis("time", (1051920 + np.array(hours)).astype("i4"), "hours since 1900-01-01 00:00:00.0")
    packing = {"units": units, "scale_factor": 0.001, "add_offset": 290.0}
    netcdf(name, {**GRID, **time, **others, "sst": (dimensions, values, packing)}, "NETCDF3_64BIT_OFFSET")


versions = np.stack([surface["sst"]] * 2, axis=1)
versions[0, 1] = versions[1:, 0] = np.nan
classic("era5-preliminary.nc", "time expver latitude longitude", versions)
classic("longitude-first.nc", "time longitude latitude", surface["sst"].transpose(0, 2, 1))
classic("date-line.nc", "time latitude longitude", surface["sst"], **axis("longitude", np.array([179.0, -180.0, -179.0]), "degrees_east"))
classic("monthly.nc", "time latitude longitude", surface["sst"], hours=[-24, 30 * 24, 59 * 24])
classic("monthly-wind.nc", "time latitude longitude", surface["sst"], hours=[-24, 30 * 24, 59 * 24],
        **{name: ("time latitude longitude", surface[name], {"units": UNITS[name]}) for name in ("u10", "v10")})
classic("wrong-unit.nc", "time latitude longitude", surface["sst"], units="degC")
classic("unknown-unit.nc", "time latitude longitude", surface["sst"], units="furlongs")
classic("all-fill.nc", "time latitude longitude", np.nan * surface["sst"])
classic("model-levels.nc", "time hybrid latitude longitude", versions)

netcdf("woa18_decav_s02_01.nc", {
    **GRID, **axis("time", np.array([373.5]), "months since 1955-01-01 00:00:00"), **axis("depth", np.array([0.0, 5.0]), "meters"),
    "s_an": ("time depth latitude longitude", [[34 + plane(), 10 + plane()]], {"units": "1e-3"})}, "NETCDF3_CLASSIC")

PASSES = "pass latitude longitude"
netcdf("RSS_AMSR2_ocean_L3_daily_2020-01-02_v08.2.nc", {
    **GRID, "time": (PASSES, [1.5 + 0 * sst, 13.5 + 0 * sst], {"units": "fractional hours of day"}),
    "SST": (PASSES, [20 + plane(), 21 + plane()], {"units": "degrees Celsius"}),
    "water_vapor": (PASSES, [30 + plane(), 40 + plane()], {"units": "kg m-2"})}, "NETCDF3_CLASSIC")

clock = dict(Year=2026, Month=3, DayOfMonth=4, Hour=5, Minute=6, Second=7)
pixels = dict(Latitude=LAT[:, None] / 10 + 0 * sst, Longitude=LON / 10 + 0 * sst, totalColumnWaterVapor=30 + plane(),
              windSpeed10m=7 + 0 * sst, landFraction=50 * (plane() > 2.15))
netcdf("gprof-v08.nc", {**{f"S1/ScanTime/{name}": ("scan", [value] * 3, {}) for name, value in clock.items()},
                        **{f"S1/{name}": ("scan pixel", values, {}) for name, values in pixels.items()}},
       FileHeader="AlgorithmID=2AGPROFGMI;\nInstrumentName=GMI;\nProductVersion=V08A;\n")

MERRA = {**axis("lat", LAT[::-1], "degrees_north"), **axis("lon", LON, "degrees_east")}
flat = np.zeros((1, 3, 3))
hpa = np.array([1000.0, 950.0, 850.0, 700.0, 500.0, 300.0])
low = np.where(hpa == 1000, np.nan, 0)  # Levels under the surface are fill.
title = "MERRA2 inst3_3d_asm_Np: 3d,3-Hourly,Instantaneous,Pressure-Level,Assimilation,Assimilated Meteorological Fields"
netcdf("merra2-levels.nc4", {
    **MERRA, **axis("time", np.array([0]), "minutes since 2020-01-02 00:00:00"), **axis("lev", hpa, "hPa"),
    "PS": ("time lat lon", 99500 + flat, {"units": "Pa"}), **{
        name: ("time lev lat lon", (values + low)[None, :, None, None] + flat, {"units": units})
        for name, values, units in (("T", 290 * (hpa / 1000) ** 0.19, "K"), ("QV", 0.012 * (hpa / 1000) ** 3, "kg kg-1"), ("RH", 0 * hpa, "1"),
                                    ("QL", 1e-4 * (hpa == 850), "kg kg-1"), ("H", 8000 * np.log(995 / hpa), "m"))}}, Title=title)
netcdf("merra2-monthly.nc4", {
    **MERRA, **axis("time", np.array([0]), "minutes since 2020-01-01 00:30:00"),
    **{name: ("time lat lon", value + flat, {"units": units})
       for name, value, units in (("TQV", 30, "kg m-2"), ("U10M", 3, "m s-1"), ("V10M", 4, "m s-1"))}},
    Title="MERRA2 tavgM_2d_slv_Nx: 2d,Monthly mean,Time-Averaged,Single-Level,Assimilation,Single-Level Diagnostics")

# Global, and in chunks that span several times and levels. There is land east of 100° E.
with netCDF4.Dataset("era5-chunked.nc", "w") as file:
    lat, lon, hours = np.arange(90.0, -91, -2), np.arange(0.0, 360, 2), 6 * np.arange(6)
    for name, values, units in (("valid_time", hours, "hours since 2020-01-02"), ("pressure_level", LEVELS, "hPa"),
                                ("latitude", lat, "degrees_north"), ("longitude", lon, "degrees_east")):
        file.createDimension(name, len(values))
        file.createVariable(name, "f8", name)[:] = values
        file[name].units = units
    slope = hours[:, None, None] / 6 + lat[:, None] / 16 + lon / 64
    is_land = (lon > 100) & (lon < 120)
    for name, values, units in (("t", np.round(temperature)[:, None, None] + slope[:, None], "K"),
                                ("q", humidity[:, None, None] + 0 * slope[:, None], "kg kg**-1"),
                                ("sst", np.where(is_land, np.nan, 285 + slope), "K"), ("tcwv", 30 + slope + 50 * is_land, "kg m**-2")):
        dimensions, chunks = (CUBE, (4, 4, 46, 90)) if values.ndim == 4 else (MAP, (4, 46, 90))
        file.createVariable(name, "f4", dimensions.split(), zlib=True, complevel=9, chunksizes=chunks)[:] = values
        file[name].units = units
