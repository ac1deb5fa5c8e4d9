"""Writes one made-up swath in each further compression that is read. It needs h5py and hdf5plugin."""
import h5py
import hdf5plugin
import numpy as np

scan, pixel = np.mgrid[:40, :30]
COMPRESSIONS = dict(blosc=hdf5plugin.Blosc(), bzip2=hdf5plugin.BZip2(), lz4=hdf5plugin.LZ4(), lzf=dict(compression="lzf"),
                    zstd=hdf5plugin.Zstd())
for name, options in COMPRESSIONS.items():
    with h5py.File(f"{name}.h5", "w", libver="latest") as file:
        file.create_dataset("time", data=scan[:, 0].astype("i2")).attrs["units"] = "seconds since 2020-01-02"
        for path, values in {"lat": scan / 8, "lon": pixel / 8, "tb_19.35V": 180 + scan + pixel / 4}.items():
            stored = file.create_dataset(path, data=values.astype("f4"), **(options if "tb" in path else dict(compression="gzip")))
        chunk = stored.id.get_chunk_info(0)
        assert chunk.filter_mask == 0 and stored.id.get_num_chunks() == 1
        file.attrs["tb_bytes"] = [chunk.byte_offset, chunk.byte_offset + chunk.size]
