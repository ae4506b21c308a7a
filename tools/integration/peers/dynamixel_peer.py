"""Judges the simulated wx250s with the vendor's SDK. It prints what it saw as JSON."""

import json
import sys

from dynamixel_sdk import GroupBulkRead, GroupSyncRead, GroupSyncWrite, PacketHandler, PortHandler


def main() -> None:
    port, packets = PortHandler(sys.argv[1]), PacketHandler(2.0)
    port.setBaudRate(1_000_000)
    # A simulator that has only just started can miss the SDK's timeout on a busy machine.
    while (ping := packets.ping(port, 9))[1] != 0:
        pass
    seen: dict[str, object] = {'ping': ping, 'all': sorted(packets.broadcastPing(port)[0])}
    packets.write1ByteTxRx(port, 1, 11, 4)
    # The shadow shares a bracket with its master, so it must read the same. It is reversed, which flips its offset.
    master_steps, shadow_steps = (packets.read4ByteTxRx(port, servo, 132)[0] for servo in (2, 3))
    packets.write4ByteTxRx(port, 3, 20, shadow_steps - master_steps)
    for servo in (1, 2):
        packets.write1ByteTxRx(port, servo, 64, 1)
    seen['locked'] = packets.write1ByteTxRx(port, 1, 11, 3)
    seen['limit'] = packets.write4ByteTxRx(port, 2, 116, 100)

    # The bytes of -131073 are FF FF FD FF, which need stuffing both ways.
    packets.write4ByteTxRx(port, 1, 116, -131073 & 0xFFFFFFFF)
    seen['stuffed'] = packets.read4ByteTxRx(port, 1, 116)[0]
    goals, positions = GroupSyncWrite(port, packets, 116, 4), GroupSyncRead(port, packets, 132, 4)
    for servo, goal in {1: 2100, 2: 1000}.items():
        goals.addParam(servo, list(goal.to_bytes(4, 'little')))
    goals.txPacket()
    for servo in (1, 2, 3):
        positions.addParam(servo)
    arrived = [2100, 1000, 1000]
    while positions.txRxPacket() != 0 or [positions.getData(servo, 132, 4) for servo in (1, 2, 3)] != arrived:
        pass

    bulk = GroupBulkRead(port, packets)
    bulk.addParam(1, 144, 2)
    bulk.addParam(2, 64, 1)
    bulk.txRxPacket()
    seen['bulk'] = [bulk.getData(1, 144, 2), bulk.getData(2, 64, 1)]
    seen['reboot'] = packets.reboot(port, 1)
    while (torque := packets.read1ByteTxRx(port, 1, 64))[1] != 0:
        pass
    print(json.dumps({**seen, 'torque_after': torque[0]}))


if __name__ == '__main__':
    main()
