"""Loads the dataset of ramp_bags.py with LeRobot, and compares every frame. Usage: lerobot_peer.py DATASET."""

import json
import sys

import numpy as np
import ramp_bags
from lerobot.datasets.lerobot_dataset import LeRobotDataset
from numpy.testing import assert_allclose, assert_array_equal

WINDOW_FRAMES = 3


def check_action_window(item, expected):
    """Past an episode's end, LeRobot repeats the last action and marks it as padding."""
    episode = expected['episode_index']
    last_frame = ramp_bags.FRAME_COUNTS[episode] - 1
    frames = expected['frame_index'] + np.arange(WINDOW_FRAMES)
    ticks = np.minimum(frames, last_frame) * ramp_bags.TICKS_PER_FRAME
    assert_array_equal(item['action'], [ramp_bags.command(episode, tick) for tick in ticks])
    assert_array_equal(item['action_is_pad'], frames > last_frame)


def main():
    window_sec = [frame / ramp_bags.FPS for frame in range(WINDOW_FRAMES)]
    dataset = LeRobotDataset('local/ramps', root=sys.argv[1], delta_timestamps={'action': window_sec})
    tasks = set()
    for index, expected in enumerate(ramp_bags.expected_frames()):
        item = dataset[index]
        tasks.add(item['task'])
        check_action_window(item, expected)
        for key, value in expected.items():
            if key.startswith('observation.images.'):
                assert_allclose(item[key].numpy(), value.transpose(2, 0, 1) / 255, atol=1e-6, err_msg=key)
            elif key != 'action':
                assert_array_equal(item[key], value, err_msg=key)
    middle = LeRobotDataset('local/ramps', root=sys.argv[1], episodes=[1])
    print(json.dumps({'frames': len(dataset), 'middleFrames': len(middle), 'tasks': sorted(tasks)}))


if __name__ == '__main__':
    main()
