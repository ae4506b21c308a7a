"""A best-effort camera with a latched name, which records two episodes of itself. It prints each answer as JSON."""

import json

import rclpy
from diagnostic_msgs.msg import DiagnosticStatus
from rclpy.node import Node
from rclpy.qos import DurabilityPolicy, QoSProfile, qos_profile_sensor_data
from sensor_msgs.msg import CompressedImage, Image
from std_msgs.msg import String
from std_srvs.srv import Trigger

LATCHED = QoSProfile(depth=1, durability=DurabilityPolicy.TRANSIENT_LOCAL)
PICTURE_TOPICS = {'/camera/image_raw', '/camera/compressed'}


class Camera(Node):
    def __init__(self) -> None:
        super().__init__('camera_peer')
        self.heard_topics: set[str] = set()
        self.recorded_sec = 0.0
        self.raw = self.create_publisher(Image, '/camera/image_raw', qos_profile_sensor_data)
        self.compressed = self.create_publisher(CompressedImage, '/camera/compressed', qos_profile_sensor_data)
        self.create_publisher(String, '/camera/name', LATCHED).publish(String(data='wrist'))
        self.create_subscription(DiagnosticStatus, '/episodes/status', self.hear_status, 10)
        self.create_timer(1 / 30, self.send_pictures)
        self.triggers = {name: self.create_client(Trigger, f'/episodes/{name}') for name in ('start', 'stop')}

    def send_pictures(self) -> None:
        self.raw.publish(Image(height=48, width=64, encoding='rgb8', step=192, data=bytes([7]) * 9216))
        self.compressed.publish(CompressedImage(format='jpeg', data=bytes([1, 2, 3])))

    def hear_status(self, status: DiagnosticStatus) -> None:
        values = {entry.key: entry.value for entry in status.values}
        self.heard_topics |= {key for key, value in values.items() if key.startswith('/') and float(value) > 0}
        self.recorded_sec = float(values['seconds'])

    def call(self, name: str) -> None:
        self.triggers[name].wait_for_service()
        future = self.triggers[name].call_async(Trigger.Request())
        rclpy.spin_until_future_complete(self, future)
        answer = future.result()
        print(json.dumps({'success': answer.success, 'message': answer.message}), flush=True)


def main() -> None:
    rclpy.init()
    camera = Camera()
    while not camera.heard_topics >= {*PICTURE_TOPICS, '/camera/name'}:
        rclpy.spin_once(camera)
    for _ in range(2):
        camera.call('start')
        while camera.recorded_sec < 1:
            rclpy.spin_once(camera)
        camera.call('stop')
        while camera.recorded_sec > 0:
            rclpy.spin_once(camera)


if __name__ == '__main__':
    main()
