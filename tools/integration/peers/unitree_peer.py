"""A Unitree-style DDS client: it closes the right hand until it feels touch, and prints what it saw as JSON."""

import json
import sys
from typing import Any

from cyclonedds.domain import DomainParticipant
from cyclonedds.idl import make_idl_struct
from cyclonedds.idl.types import int8, int16, sequence, uint8
from cyclonedds.pub import DataWriter
from cyclonedds.sub import DataReader
from cyclonedds.topic import Topic

WORDS = sequence[int16, 6]
BYTES = sequence[uint8, 6]
FINGER = {'tip': 9, 'top': 96, 'palm': 80}
REGIONS = {
    **{f'finger{number}_{part}': size for number in ('one', 'two', 'three', 'four') for part, size in FINGER.items()},
    **{'fingerfive_tip': 9, 'fingerfive_top': 96, 'fingerfive_middle': 9, 'fingerfive_palm': 96, 'palm': 112},
}
FIELDS = {
    'ctrl': {'pos_set': WORDS, 'angle_set': WORDS, 'force_set': WORDS, 'speed_set': WORDS, 'mode': int8},
    'state': {
        **dict.fromkeys(('pos_act', 'angle_act', 'force_act', 'current'), WORDS),
        **dict.fromkeys(('err', 'status', 'temperature'), BYTES),
    },
    'touch': {f'{name}_touch': sequence[int16, size] for name, size in REGIONS.items()},
}
TYPES = {kind: make_idl_struct(kind, f'inspire.inspire_hand_{kind}', fields) for kind, fields in FIELDS.items()}


def plain(sample: Any, kind: str) -> dict[str, list[int]]:
    return {name: list(getattr(sample, name)) for name in FIELDS[kind]}


def main() -> None:
    participant = DomainParticipant(int(sys.argv[1]))
    topics = {kind: Topic(participant, f'rt/inspire_hand/{kind}/r', TYPES[kind]) for kind in TYPES}
    writer = DataWriter(participant, topics['ctrl'])
    states, touches = DataReader(participant, topics['state']), DataReader(participant, topics['touch'])
    before = after = next(touches.take_iter())
    while max(after.fingerfour_top_touch) < 1500:
        writer.write(TYPES['ctrl']([], [1, 2], [], [], 1))
        writer.write(TYPES['ctrl']([0] * 6, [-1, -1, -1, 0, -1, 500], [900] * 6, [], 5))
        after = next(touches.take_iter())
    state = next(sample for sample in states.take_iter() if sample.angle_act[5] == 500)
    print(
        json.dumps({'before': plain(before, 'touch'), 'after': plain(after, 'touch'), 'state': plain(state, 'state')})
    )


if __name__ == '__main__':
    main()
