"""Receives COUNT frames from /x_taxel_ah and prints their loss and delay as JSON.

It subscribes raw: rclpy needs several milliseconds to turn 368 taxels into objects, and would measure itself.
"""

import json
import struct
import sys
import time

import rclpy
from rclpy.executors import SingleThreadedExecutor
from rclpy.node import Node
from xela_taxel_msgs.msg import XTaxelSensorTArray

SETTLE_SEC = 2.0
QUEUE_DEPTH = 1000


def read_first_module(cdr: bytes) -> tuple[int, float]:
    """Gives the frame counter and the time of sending."""

    def after_string(offset: int) -> int:
        length: int = struct.unpack_from('<I', cdr, offset)[0]
        return (offset + 4 + length + 3) & ~3

    offset = after_string(12)
    (model_count,) = struct.unpack_from('<I', cdr, offset)
    offset += 4
    for _ in range(model_count):
        offset = after_string(offset)
    time_offset = 4 + ((offset + 4 + 7) & ~7)
    return struct.unpack_from('<I', cdr, offset + 4)[0], struct.unpack_from('<d', cdr, time_offset)[0]


def main() -> None:
    count = int(sys.argv[1])
    arrivals: list[tuple[float, int, float]] = []
    rclpy.init()
    node = Node('taxel_subscriber')
    node.create_subscription(
        XTaxelSensorTArray,
        '/x_taxel_ah',
        lambda cdr: arrivals.append((time.time(), *read_first_module(cdr))),
        QUEUE_DEPTH,
        raw=True,
    )
    executor = SingleThreadedExecutor()
    executor.add_node(node)
    give_up_at = time.time() + 120
    while time.time() < give_up_at and (not arrivals or time.time() < arrivals[0][0] + SETTLE_SEC):
        executor.spin_once(timeout_sec=1)
    arrivals.clear()
    while time.time() < give_up_at and len(arrivals) < count:
        executor.spin_once(timeout_sec=1)

    (_, first_counter, first_sent), (_, last_counter, last_sent) = arrivals[0], arrivals[-1]
    result = {
        'received': len(arrivals),
        'lost': last_counter - first_counter + 1 - len(arrivals),
        'rate_hz': (last_counter - first_counter) / (last_sent - first_sent),
        'delays_ms': [1000 * (arrived - sent) for arrived, _, sent in arrivals],
    }
    print(json.dumps(result))
    rclpy.shutdown()


if __name__ == '__main__':
    main()
