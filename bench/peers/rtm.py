"""rtm.py JOB.json: the default model, line by line in NumPy, vectorised over scenes, levels and lines.

JOB.json holds `scenes` (sstC, windMs, vapourMm, cloudMm), `frequenciesGhz`, `eiaDeg` and the coefficient `tables`.
It prints {"seconds": the best of three runs, "tb": [channel][scene]}, with V then H at each frequency.
"""
import json
import sys
import time

import numpy as np

# Blocks that fit the processor's cache are about twice as fast as one large array.
BLOCK = 64
BASE_KM, TOP_KM = 0.3, 1.3
Z_KM = np.array([0, BASE_KM, 0.75, TOP_KM, 1.5, 2.25, 3, 4.5, 6, 7.5, 9, 12, 15, 21, 27, 39])
CLOUDY = slice(1, 4)


def atmosphere(sst_c, vapour_mm):
    """Pressure, temperature and vapour density, as [scene, level]."""
    t = np.maximum(218, sst_c[:, None] + 273.15 - 6.5 * Z_KM)
    falls = 34.163 * np.diff(Z_KM) / ((t[:, 1:] + t[:, :-1]) / 2)
    p = 1013.25 * np.exp(-np.pad(np.cumsum(falls, axis=1), ((0, 0), (1, 0))))
    free_km = vapour_mm / (0.8 * 216.68 * 6.112 * np.exp(17.67 * sst_c / (sst_c + 243.5)) / t[:, 0])
    height_km = (((1 + free_km**8) / (1 + (free_km / 3.5) ** 8)) ** 0.125)[:, None]
    rho = vapour_mm[:, None] / height_km * np.exp(-Z_KM / height_km)
    return p, t, np.maximum(rho, (Z_KM >= 15) * 2e-6 * 348.4 * p / t)


def dry_air(lines, p, t, rho):
    centre, s, b, w, y0, y1, g0, g1, d0, d1 = lines.T
    theta, e = 300 / t, rho * t / 216.68
    broad = 0.001 * ((p - e) * theta**0.754 + 1.2 * e * theta)
    d, u = broad[..., None], theta[..., None] - 1
    strength, width, mixing = s / centre**2 * np.exp(-b * u), w * d, d * (y0 + y1 * u)
    peak, width2, nu = width * (1 + d * d * (g0 + g1 * u)), width**2, centre + d * d * (d0 + d1 * u)
    oxygen, nitrogen = 1.004 * 1.6097e11 * (p - e) * theta**3, 9.95e-14 * (p - 4.6152e-3 * rho * t) ** 2 * theta**3.22

    def at(f):
        below, above = f - nu, f + nu
        shapes = (peak + below * mixing) / (below**2 + width2) + (peak - above * mixing) / (above**2 + width2)
        debye = 1.584e-17 * 0.56 * broad / (theta * (f * f + (0.56 * broad) ** 2))
        lines_and_debye = np.maximum(0, oxygen * (debye + (strength * shapes).sum(-1)))
        return f * f * (lines_and_debye + nitrogen * (0.5 + 0.5 / (1 + (f / 450) ** 2)))

    return at


def vapour(lines, p, t, rho):
    centre, s, b, w_air, x_air, w_self, x_self, d_air, xd_air, d_self, xd_self, a_air, a_self = lines.T
    e = rho * t / 216.68
    air, own, r = 0.001 * (p - e)[..., None], 0.001 * e[..., None], 296 / t[..., None]
    log = np.log(r)
    strength = s / centre**2 * np.exp(2.5 * log + b * (1 - r))
    width = w_air * air * np.exp(x_air * log) + w_self * own * np.exp(x_self * log)
    nu = centre + d_air * air * (1 - a_air * log) * np.exp(xd_air * log) + d_self * own * (1 - a_self * log) * np.exp(xd_self * log)
    floor = width / (750**2 + width**2)
    continuum = (5.954e-10 * (p - e) * (300 / t) ** 3 + 1.42e-8 * e * (300 / t) ** 7.5) * e

    def at(f):
        shapes = sum(np.maximum(0, width / (x * x + width**2) - floor) for x in (f - nu, f + nu))
        return f * f * (3.1831e-5 * 3.344e16 * rho * (strength * shapes).sum(-1) + continuum)

    return at


def liquid(f, kelvin):
    t, theta, z, far = kelvin - 273.15, 300 / kelvin, 1j * f, -4500 + 2000j
    static = -43.7527 * theta**0.05 + 299.504 * theta**1.47 - 399.364 * theta**2.11 + 221.327 * theta**2.31
    near = (-0.75 + 1j) * np.polyval([0.00093786645, 0.063267156, 0.1454962, 10.46012], t)
    band = sum(np.log((z - b) / (z - a)) / np.log(b / a) for a, b in ((near, far), (near.conj(), far.conjugate())))
    debye = 80.69715 * np.exp(-t / 226.45) * z / (1164.023 * np.exp(-651.4728 / (t + 133.07)) + z)
    eps = static - debye + 4.008724 * np.exp(-t / 103.05) * (band / 2 - 1)
    return -0.06286 * f * ((eps - 1) / (eps + 2)).imag


def layer_mean(alpha):
    return (alpha[:, 1:] - alpha[:, :-1]) / np.log(alpha[:, 1:] / alpha[:, :-1])


def radiance(f, kelvin):
    return 0.0479922 * f * (1 / np.expm1(0.0479922 * f / kelvin) + 0.5)


def skies(job, tables, sst_c, vapour_mm, cloud_mm):
    """Transmittance, upwelling and downwelling, as [frequency, 3, scene]."""
    p, t, rho = atmosphere(sst_c, vapour_mm)
    gases = dry_air(tables["oxygenLines"], p, t, rho), vapour(tables["vapourLines"], p, t, rho)
    results = []
    for f in job["frequenciesGhz"]:
        alpha = sum(layer_mean(gas(f)) for gas in gases)
        alpha[:, 1:3] += layer_mean(liquid(f, t[:, CLOUDY])) * cloud_mm[:, None] / (TOP_KM - BASE_KM)
        opacity = alpha * np.diff(Z_KM) / np.cos(np.radians(job["eiaDeg"]))
        y, through, b = np.exp(-opacity), np.cumsum(opacity, axis=1), radiance(f, t)
        weight = (1 - y) / (1 + y)
        up = weight * (b[:, 1:] + y * b[:, :-1]) * np.exp(through - through[:, -1:])
        down = weight * (b[:, :-1] + y * b[:, 1:]) * np.exp(opacity - through)
        results.append([np.exp(-through[:, -1]), up.sum(1), down.sum(1)])
    return np.array(results)


def sea_water(f, t, s=35):
    static = (37088.6 - 82.168 * t) / (421.854 + t) * np.exp(-3.333e-3 * s + 4.74868e-6 * s * s)
    middle = np.polyval([-7.1237e-4, 2.2379e-2, 5.723], t) * np.exp(s * (-6.28908e-3 + 1.76032e-4 * s - 9.22144e-5 * t))
    limit = (3.6143 + 2.8841e-2 * t) * (1 + s * (-2.04265e-3 + 1.57883e-4 * t))
    k1 = np.where(t <= 30, np.polyval([8.9795e-9, -3.5594e-7, 3.6764e-6, -7.9208e-5, 2.3232e-3], t), 9.1873715e-4 + 1.5012396e-4 * (t - 30))
    nu1 = (45 + t) / np.polyval([6.0059e-4, -7.0315e-2, 5.0478], t) * (1 + s * k1)
    nu2 = (45 + t) / np.polyval([2.4166e-4, 1.4825e-3, 0.13652], t) * (1 + s * (-1.99723e-2 + 1.81176e-4 * (t + 30) / 2))
    # At 35 parts per thousand the conductivity's salinity factors are 1.
    sigma = np.polyval([4.3047e-9, -2.991e-6, 4.738817e-4, 8.607e-2, 2.903602], t)
    return (static - middle) / (1 + 1j * f / nu1) + (middle - limit) / (1 + 1j * f / nu2) + limit - 17.9751j * sigma / f


def hats(nodes, x):
    """The weight of each node in a linear interpolation at x."""
    return np.array([np.interp(x, nodes, row) for row in np.eye(len(nodes))])


def emissivities(tables, f, eia_deg, sst_c, wind_ms):
    """V and H, for 6.8 to 85.5 GHz, angles up to 55.2 degrees and winds up to 20 m/s."""
    eps, cos = sea_water(f, sst_c), np.cos(np.radians(eia_deg))
    q = np.sqrt(eps - 1 + cos * cos)
    flat = [1 - abs((x - q) / (x + q)) ** 2 for x in (eps * cos, cos)]
    winds, warmths = wind_ms ** np.arange(1, 6)[:, None], (sst_c - 20) ** np.arange(1, 4)[:, None]
    rough = hats(tables["nodesGhz"], f) @ ((tables["wind"] @ winds) * (1 + tables["sstFactor"] @ warmths))
    return flat + rough.mean(0) + (rough - rough.mean(0)) * (eia_deg / 55.2) ** np.array([[4], [1.5]])


def simulate(job, tables):
    sst_c, wind_ms, vapour_mm, cloud_mm = (np.array(job["scenes"][name]) for name in ("sstC", "windMs", "vapourMm", "cloudMm"))
    blocks = [slice(first, first + BLOCK) for first in range(0, len(sst_c), BLOCK)]
    sky = np.concatenate([skies(job, tables, sst_c[at], vapour_mm[at], cloud_mm[at]) for at in blocks], axis=2)
    axes, tb = job["omegaAxes"], []
    omegas = tables["omega"].reshape(2, *(len(axes[name]) for name in ("ghz", "eiaDeg", "tau", "windMs"))) / 100
    for f, (tau, up, down) in zip(job["frequenciesGhz"], sky):
        table = np.einsum("pfatw,f,a->ptw", omegas, hats(axes["ghz"], f), hats(axes["eiaDeg"], job["eiaDeg"]))
        omega = ((table @ hats([0, *axes["windMs"]], wind_ms)[1:]) * hats(axes["tau"], tau)).sum(1)
        e, cold = emissivities(tables, f, job["eiaDeg"], sst_c, wind_ms), radiance(f, 2.73)
        tb += list(up + tau * (e * (sst_c + 273.15) + (1 - e) * (cold + (1 + omega) * (down + (tau - 1) * cold))))
    return tb


def main():
    with open(sys.argv[1]) as file:
        job = json.load(file)
    tables = {name: np.array(values) for name, values in job["tables"].items()}
    seconds = np.inf
    for _ in range(job["rounds"]):
        start = time.perf_counter()
        tb = simulate(job, tables)
        seconds = min(seconds, time.perf_counter() - start)
    print(json.dumps({"seconds": seconds, "tb": np.array(tb).tolist()}))


if __name__ == "__main__":
    main()
