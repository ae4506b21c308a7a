"""Reads the dataset of ramp_bags.py with pyarrow, and checks it with numpy. Usage: pyarrow_peer.py DATASET."""

import io
import json
import pathlib
import sys

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq
import ramp_bags
from numpy.testing import assert_allclose, assert_array_equal
from PIL import Image

STATISTIC_NAMES = ['min', 'max', 'mean', 'std', 'q01', 'q10', 'q50', 'q90', 'q99']
# This camera is large enough to be sampled: one picture stands for up to two, which differ by 4 / 255.
TOLERANCES = {'observation.images.front': 0.02}


def check_statistics(key, stored, values):
    assert stored['count'] == [len(values)], key
    is_image = values.ndim == 4
    rows = values.reshape(-1, 3) / 255 if is_image else values.reshape(len(values), -1).astype(np.float64)
    quantiles = np.quantile(rows, [0.01, 0.1, 0.5, 0.9, 0.99], axis=0)
    true_values = [rows.min(0), rows.max(0), rows.mean(0), rows.std(0), *quantiles]
    for name, true_value in zip(STATISTIC_NAMES, true_values, strict=True):
        expected = true_value.reshape(3, 1, 1) if is_image else true_value
        assert np.shape(stored[name]) == expected.shape, (key, name)
        assert_allclose(stored[name], expected, rtol=0, atol=TOLERANCES.get(key, 1e-8), err_msg=f'{key} {name}')


def read_column(table, key, declaration):
    column = table[key]
    shape = declaration['shape']
    if declaration['dtype'] == 'image':
        values = np.array([np.array(Image.open(io.BytesIO(cell['bytes']))) for cell in column.to_pylist()])
    else:
        number_type = column.type if shape == [1] else column.type.value_type
        assert number_type == pa.type_for_alias(declaration['dtype']), key
        values = np.array(column.to_pylist(), declaration['dtype'])
    assert list(values.shape[1:] or [1]) == shape, key
    return values


def check_episode(root, info, episode, expected):
    path = info['data_path'].format(chunk_index=episode['data/chunk_index'], file_index=episode['data/file_index'])
    table = pq.read_table(root / path, filters=[('episode_index', '=', episode['episode_index'])])
    bounds = slice(episode['dataset_from_index'], episode['dataset_to_index'])
    assert table.num_rows == episode['length']
    assert set(table.column_names) == set(expected)
    for key, declaration in info['features'].items():
        values = read_column(table, key, declaration)
        assert_array_equal(values, expected[key][bounds], err_msg=key)
        stored = {name: episode[f'stats/{key}/{name}'] for name in [*STATISTIC_NAMES, 'count']}
        check_statistics(key, stored, values)
    first_jpeg = table['observation.images.front'][0]['bytes'].as_py()
    assert first_jpeg == ramp_bags.front_jpeg(episode['episode_index'], 0)


def main():
    root = pathlib.Path(sys.argv[1])
    info = json.loads((root / 'meta/info.json').read_text())
    statistics = json.loads((root / 'meta/stats.json').read_text())
    frames = list(ramp_bags.expected_frames())
    expected = {key: np.array([frame[key] for frame in frames]) for key in frames[0]}
    assert set(info['features']) == set(expected), list(info['features'])
    episodes = pq.read_table(root / 'meta/episodes/chunk-000/file-000.parquet').to_pylist()
    for episode in episodes:
        check_episode(root, info, episode, expected)
    for key, values in expected.items():
        check_statistics(key, statistics[key], values)
    tasks = pq.read_table(root / 'meta/tasks.parquet')
    summary = {
        'info': info,
        'lengths': [episode['length'] for episode in episodes],
        'tasks': tasks.to_pylist(),
        'taskIndexColumns': tasks.schema.pandas_metadata['index_columns'],
    }
    print(json.dumps(summary))


if __name__ == '__main__':
    main()
