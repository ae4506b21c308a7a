"""Writes three episodes of known ramps with PyPI's rosbags, and says what a dataset must make of them.

Usage: ramp_bags.py FOLDER
"""

import io
import pathlib
import sys

import numpy as np
from PIL import Image
from rosbags.rosbag2 import StoragePlugin, Writer
from rosbags.typesys import Stores, get_types_from_msg, get_typestore

FPS = 10
FRAME_COUNTS = (21, 35, 12)
START_NS = 1_700_000_000_123_456_789
TICK_NS = 10_000_000
TICKS_PER_FRAME = 10
# A frame falls between two messages of the touch topic, and must take the earlier one.
TICKS_PER_TOUCH = 3
JOINTS = ['waist', 'shoulder', 'elbow']
TAXEL_COUNT = 4
DEFINITIONS = {
    'xela_server_ros2/msg/Taxel': 'uint16 x\nuint16 y\nuint16 z',
    'xela_server_ros2/msg/Forces': 'float32 x\nfloat32 y\nfloat32 z',
    'xela_server_ros2/msg/SensorFull': (
        'uint32 message\nfloat64 time\nstring model\nuint8 sensor_pos\nTaxel[] taxels\nForces[] forces'
    ),
    'xela_server_ros2/msg/SensStream': 'SensorFull[] sensors',
    'interbotix_xs_msgs/msg/JointGroupCommand': 'string name\nfloat32[] cmd',
}


def positions(episode, tick):
    return episode + np.array([0.001, -0.002, 0.003]) * tick


def command(episode, tick):
    return (positions(episode, tick) + 0.25).astype(np.float32)


def counts(episode, tick):
    return 33_000 + episode + np.arange(3 * TAXEL_COUNT) * (tick // TICKS_PER_TOUCH)


def pixels(episode, frame, height, width):
    """Red rises to the right, green downwards, and blue with time."""
    picture = np.empty((height, width, 3), np.uint8)
    picture[..., 0] = np.linspace(0, 200, width)
    picture[..., 1] = np.linspace(40, 250, height)[:, None]
    picture[..., 2] = 30 * episode + 4 * frame
    return picture


def front_jpeg(episode, frame):
    file = io.BytesIO()
    Image.fromarray(pixels(episode, frame, 240, 320)).save(file, 'JPEG')
    return file.getvalue()


def wrist_pixels(episode, frame):
    return pixels(episode, frame, 48, 64)


def expected_frames():
    """Each frame's values by feature, with pictures as bytes in the shape (height, width, 3)."""
    places = [(episode, frame) for episode, count in enumerate(FRAME_COUNTS) for frame in range(count)]
    for index, (episode, frame) in enumerate(places):
        tick = frame * TICKS_PER_FRAME
        touch = counts(episode, tick).astype(np.float32)
        yield {
            'observation.state': positions(episode, tick).astype(np.float32),
            'action': command(episode, tick),
            'observation.tactile.xServTopic': touch,
            'observation.environment_state': touch,
            'observation.images.front': np.array(Image.open(io.BytesIO(front_jpeg(episode, frame)))),
            'observation.images.wrist': wrist_pixels(episode, frame),
            'timestamp': np.float32(frame / FPS),
            'frame_index': frame,
            'episode_index': episode,
            'index': index,
            'task_index': 0,
        }


def messages_at(types, episode, tick):
    header = types['std_msgs/msg/Header'](types['builtin_interfaces/msg/Time'](0, 0), '')
    nothing = np.array([])
    state = types['sensor_msgs/msg/JointState'](header, JOINTS, positions(episode, tick), nothing, nothing)
    yield '/arm/joint_states', state
    yield '/arm/commands/joint_group', types['interbotix_xs_msgs/msg/JointGroupCommand']('all', command(episode, tick))
    if tick % TICKS_PER_TOUCH == 0:
        taxels = [types['xela_server_ros2/msg/Taxel'](*xyz) for xyz in counts(episode, tick).reshape(-1, 3).tolist()]
        sensor = types['xela_server_ros2/msg/SensorFull'](tick, 0.0, 'uSPa22', 1, taxels, [])
        yield '/xServTopic', types['xela_server_ros2/msg/SensStream']([sensor])
    if tick % TICKS_PER_FRAME == 0:
        frame = tick // TICKS_PER_FRAME
        jpeg = np.frombuffer(front_jpeg(episode, frame), np.uint8)
        front = types['sensor_msgs/msg/CompressedImage'](header, 'rgb8; jpeg compressed bgr8', jpeg)
        yield '/front/image_raw/compressed', front
        bgr_rows = wrist_pixels(episode, frame)[..., ::-1].reshape(48, -1)
        padded = np.pad(bgr_rows, ((0, 0), (0, 4)), constant_values=255)
        wrist = types['sensor_msgs/msg/Image'](header, 48, 64, 'bgr8', 0, padded.shape[1], padded.ravel())
        yield '/wrist/image_raw', wrist


def write_episode(folder, store, episode):
    storage = StoragePlugin.SQLITE3 if episode == 1 else StoragePlugin.MCAP
    connections = {}
    with Writer(folder / f'episode_{episode}', version=9, storage_plugin=storage) as writer:
        # The bag goes on for half a frame after the last one.
        for tick in range(FRAME_COUNTS[episode] * TICKS_PER_FRAME - TICKS_PER_FRAME // 2):
            for topic, message in messages_at(store.types, episode, tick):
                if topic not in connections:
                    connections[topic] = writer.add_connection(topic, message.__msgtype__, typestore=store)
                cdr = store.serialize_cdr(message, message.__msgtype__)
                writer.write(connections[topic], START_NS + tick * TICK_NS, cdr)


def main():
    store = get_typestore(Stores.ROS2_HUMBLE)
    for name, definition in DEFINITIONS.items():
        store.register(get_types_from_msg(definition, name))
    for episode in range(len(FRAME_COUNTS)):
        write_episode(pathlib.Path(sys.argv[1]), store, episode)


if __name__ == '__main__':
    main()
