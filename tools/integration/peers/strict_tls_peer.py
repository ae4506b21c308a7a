"""Shakes hands with CA_FILE PORT NAME under Python's strict verification, the default from 3.13."""

import socket
import ssl
import sys


def main() -> None:
    ca_file, port, name = sys.argv[1:]
    context = ssl.create_default_context(cafile=ca_file)
    context.verify_flags |= ssl.VERIFY_X509_STRICT
    with context.wrap_socket(socket.create_connection(('127.0.0.1', int(port))), server_hostname=name) as connection:
        print(connection.version())


if __name__ == '__main__':
    main()
