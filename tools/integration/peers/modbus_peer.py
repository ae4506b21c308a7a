"""Judges the FTP simulator with pymodbus, over TCP (a port number) or RTU (a path). It prints what it read as JSON."""

import json
import sys

from pymodbus.client import ModbusSerialClient, ModbusTcpClient


def main() -> None:
    place = sys.argv[1]
    client = (
        ModbusTcpClient('127.0.0.1', port=int(place)) if place.isdigit() else ModbusSerialClient(place, baudrate=115200)
    )
    client.connect()

    def read(address: int, count: int) -> list[int]:
        return client.read_holding_registers(address, count=count).registers

    seen: dict[str, object] = {'start': read(1546, 6), 'ip': read(1700, 2), 'temperature': read(1618, 3)}
    client.write_registers(1486, [0xFFFF, 400, 0xFFFF, 0, 0xFFFF, 0xFFFF])
    while read(1612, 3) != [0x03FF, 0x03FF, 0xFFFF]:
        pass
    client.write_register(1000, 7)
    seen |= {
        'id': read(1000, 1),
        'fourth_joint': read(1486 + 2 * 3, 1),
        'index_touch': max(read(4128, 96)),
        'refusals': [client.read_holding_registers(9000).exception_code, client.read_coils(1000).exception_code],
    }
    print(json.dumps(seen))


if __name__ == '__main__':
    main()
