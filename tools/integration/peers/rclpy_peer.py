"""An independent ROS 2 client for the tests. It prints what it receives as JSON lines."""

import argparse
import importlib
import json
import math
from typing import Any

import rclpy
from rclpy.action import ActionClient
from rclpy.node import Node
from rclpy.qos import DurabilityPolicy, QoSProfile, ReliabilityPolicy
from rclpy.task import Future


def load_type(type_name: str) -> Any:
    package, kind, name = type_name.split('/')
    return getattr(importlib.import_module(f'{package}.{kind}'), name)


def to_plain(value: Any) -> Any:
    if hasattr(value, 'get_fields_and_field_types'):
        return {name: to_plain(getattr(value, name)) for name in value.get_fields_and_field_types()}
    if isinstance(value, bytes):
        return value[0]
    if hasattr(value, 'tolist'):
        return to_plain(value.tolist())
    if isinstance(value, (list, tuple)):
        return [to_plain(item) for item in value]
    return None if isinstance(value, float) and not math.isfinite(value) else value


def as_float(number: float | None) -> float:
    return math.nan if number is None else float(number)


def fill(message: Any, values: dict[str, Any]) -> Any:
    for name, value in values.items():
        field_type = message.get_fields_and_field_types()[name]
        if isinstance(value, dict):
            fill(getattr(message, name), value)
            continue
        if isinstance(value, list) and '/' in field_type:
            element = load_type(field_type.removeprefix('sequence<').removesuffix('>').replace('/', '/msg/'))
            value = [fill(element(), item) for item in value]
        elif 'float' in field_type or 'double' in field_type:
            value = [as_float(item) for item in value] if isinstance(value, list) else as_float(value)
        setattr(message, name, value)
    return message


def show(value: Any) -> None:
    print(json.dumps(to_plain(value)), flush=True)


def topic_qos(options: argparse.Namespace) -> QoSProfile:
    return QoSProfile(
        depth=100,
        reliability=ReliabilityPolicy.BEST_EFFORT if options.best_effort else ReliabilityPolicy.RELIABLE,
        durability=DurabilityPolicy.TRANSIENT_LOCAL if options.latched else DurabilityPolicy.VOLATILE,
    )


def echo(node: Node, options: argparse.Namespace) -> None:
    received: list[Any] = []
    node.create_subscription(load_type(options.type), options.name, received.append, topic_qos(options))
    for _ in range(options.count):
        while not received:
            rclpy.spin_once(node)
        show(received.pop(0))


def publish(node: Node, options: argparse.Namespace) -> None:
    """Publishes `count` times, 50 a second, and stays for a minute in all."""
    message_type = load_type(options.type)
    publisher = node.create_publisher(message_type, options.name, topic_qos(options))
    for index in range(3000):
        if index < options.count:
            publisher.publish(fill(message_type(), json.loads(options.values)))
        rclpy.spin_once(node, timeout_sec=0.02)


def result_of(node: Node, future: Future) -> Any:
    rclpy.spin_until_future_complete(node, future)
    return future.result()


def call_service(node: Node, name: str, type_name: str, values: dict[str, Any]) -> None:
    service_type = load_type(type_name)
    client = node.create_client(service_type, name)
    client.wait_for_service()
    show(result_of(node, client.call_async(fill(service_type.Request(), values))))


def call(node: Node, options: argparse.Namespace) -> None:
    call_service(node, options.name, options.type, json.loads(options.values))


def calls(node: Node, options: argparse.Namespace) -> None:
    """`values` is a list of [name, type, request], called in order."""
    for name, type_name, values in json.loads(options.values):
        call_service(node, name, type_name, values)


def goal(node: Node, options: argparse.Namespace) -> None:
    """Prints each feedback, then the result, then the status."""
    action_type = load_type(options.type)
    client = ActionClient(node, action_type, options.name)
    client.wait_for_server()
    request = fill(action_type.Goal(), json.loads(options.values))
    handle = result_of(node, client.send_goal_async(request, lambda message: show(message.feedback)))
    if options.cancel:
        result_of(node, handle.cancel_goal_async())
    outcome = result_of(node, handle.get_result_async())
    show(outcome.result)
    show(outcome.status)


def main() -> None:
    commands = {'echo': echo, 'publish': publish, 'call': call, 'calls': calls, 'goal': goal}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument('command', choices=commands)
    parser.add_argument('name')
    parser.add_argument('type')
    parser.add_argument('values', nargs='?', default='{}')
    parser.add_argument('--count', type=int, default=1)
    parser.add_argument('--best-effort', action='store_true')
    parser.add_argument('--latched', action='store_true')
    parser.add_argument('--cancel', action='store_true')
    options = parser.parse_args()
    rclpy.init()
    node = Node('rclpy_peer')
    commands[options.command](node, options)
    node.destroy_node()
    rclpy.shutdown()


if __name__ == '__main__':
    main()
