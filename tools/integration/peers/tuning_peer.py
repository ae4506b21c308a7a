"""Tunes the reflex's cap with rclpy's own parameter client, as `ros2 param` does. It prints what it saw as JSON."""

import json
from typing import Any

import rclpy
from rclpy.node import Node
from rclpy.parameter import Parameter, parameter_value_to_python
from rclpy.parameter_client import AsyncParameterClient
from rclpy.task import Future


def main() -> None:
    rclpy.init()
    node = Node('tuner')
    client = AsyncParameterClient(node, '/grasp_reflex')
    client.wait_for_services(timeout_sec=60)

    def answer(future: Future) -> Any:
        rclpy.spin_until_future_complete(node, future, timeout_sec=60)
        return future.result()

    def read_cap() -> str:
        [value] = answer(client.get_parameters(['max_force'])).values
        return repr(parameter_value_to_python(value))

    def set_one(name: str, value: object) -> str:
        [result] = answer(client.set_parameters([Parameter(name, value=value)])).results
        return 'set' if result.successful else str(result.reason)

    seen: dict[str, object] = {}
    seen['names'] = list(answer(client.list_parameters()).result.names)
    descriptors = answer(client.describe_parameters(['max_force', 'joint'])).descriptors
    seen['read_only'] = [descriptor.read_only for descriptor in descriptors]
    seen['first'] = read_cap()
    seen['integer'] = set_one('max_force', 6)
    seen['nan'] = set_one('max_force', float('nan'))
    seen['text'] = set_one('max_force', 'firm')
    seen['fixed'] = set_one('joint', 'knuckle')
    together = [Parameter('max_force', value=3.0), Parameter('absent', value=1)]
    seen['atomic'] = answer(client.set_parameters_atomically(together)).result.reason
    seen['last'] = read_cap()
    print(json.dumps(seen), flush=True)


if __name__ == '__main__':
    main()
