"""Reads and writes MCAP with Foxglove's Python libraries."""

import json
import pathlib
import sys
from collections import Counter

import zstandard
from mcap.exceptions import McapError
from mcap.reader import NonSeekingReader, make_reader
from mcap.writer import CompressionType
from mcap_ros2.decoder import DecoderFactory
from mcap_ros2.writer import Writer


def read(path: str, is_cut: bool) -> None:
    """Decodes every message, and prints how many each topic has, and the last pad's name."""
    counts: Counter[str] = Counter()
    pad = ''
    with open(path, 'rb') as file:
        open_reader = NonSeekingReader if is_cut else make_reader
        reader = open_reader(file, validate_crcs=True, decoder_factories=[DecoderFactory()])
        try:
            for _, channel, _, message in reader.iter_decoded_messages(log_time_order=not is_cut):
                counts[channel.topic] += 1
                pad = message.pads[0].name if channel.topic == '/touch' else pad
        except McapError:
            if not is_cut:
                raise
    print(json.dumps({'counts': counts, 'pad': pad}))


def write(folder: str, compression: str) -> None:
    """A bag of eleven parts with one temperature each, compressed by chunk, or by file as ros2 bag does it."""
    header = 'builtin_interfaces/Time stamp\nstring frame_id'
    uses = {'std_msgs/Header': header, 'builtin_interfaces/Time': 'int32 sec\nuint32 nanosec'}
    definition = 'std_msgs/Header header\nfloat64 temperature\nfloat64 variance\n' + ''.join(
        f'{"=" * 80}\nMSG: {name}\n{text}\n' for name, text in uses.items()
    )
    for part in range(11):
        path = pathlib.Path(folder, f'bag_{part}.mcap')
        with (
            path.open('wb') as file,
            Writer(file, compression=CompressionType[compression.replace('FILE', 'NONE')]) as writer,
        ):
            schema = writer.register_msgdef('sensor_msgs/msg/Temperature', definition)
            writer.write_message('/heat', schema, {'temperature': float(part)}, log_time=part * 1_000_000)
        if compression == 'FILE':
            path.with_suffix('.mcap.zstd').write_bytes(zstandard.compress(path.read_bytes()))
            path.unlink()


if __name__ == '__main__':
    if sys.argv[1] == 'write':
        write(sys.argv[2], sys.argv[3])
    else:
        read(sys.argv[2], is_cut=sys.argv[1] == 'read-cut')
