"""Trains a small ACT on any dataset with lerobot-train, and prints how much touch changes its action.

Usage: act_peer.py DATASET [STEPS]. It runs on the processor and downloads nothing.
"""

import json
import pathlib
import subprocess
import sys
import tempfile

import torch
from lerobot.datasets.lerobot_dataset import LeRobotDataset
from lerobot.policies.act.modeling_act import ACTPolicy
from lerobot.policies.factory import make_pre_post_processors

TOUCH = 'observation.environment_state'
PRESS_COUNTS = 500
SMALL_ACT = {
    'type': 'act',
    'device': 'cpu',
    'push_to_hub': 'false',
    'pretrained_backbone_weights': 'null',
    # ACT leaves the environment state unscaled by default. Counts near 33,000 then drown their own changes.
    'normalization_mapping': json.dumps(dict.fromkeys(['VISUAL', 'STATE', 'ENV', 'ACTION'], 'MEAN_STD')),
    'chunk_size': 10,
    'n_action_steps': 10,
    'dim_model': 64,
    'dim_feedforward': 128,
    'n_encoder_layers': 1,
    'n_vae_encoder_layers': 1,
}


def train(root, steps, output):
    """Gives the folder of the trained policy."""
    command = [
        *[sys.executable, '-m', 'lerobot.scripts.lerobot_train'],
        *['--dataset.repo_id=local/dataset', f'--dataset.root={root}', f'--output_dir={output}'],
        *[f'--steps={steps}', '--batch_size=2', '--num_workers=0', '--log_freq=1', '--trackio.enable=false'],
        *[f'--policy.{name}={value}' for name, value in SMALL_ACT.items()],
    ]
    subprocess.run(command, check=True, stdout=sys.stderr)
    return output / 'checkpoints/last/pretrained_model'


def measure(root, checkpoint):
    policy = ACTPolicy.from_pretrained(checkpoint).eval()
    preprocess, _ = make_pre_post_processors(policy.config, pretrained_path=str(checkpoint))
    frame = LeRobotDataset('local/dataset', root=root)[0]
    observation = {key: value for key, value in frame.items() if key.startswith('observation.')}

    def actions_for(changes):
        with torch.no_grad():
            return policy.predict_action_chunk(preprocess(observation | changes))

    actions = actions_for({})
    result = {
        'isFinite': bool(actions.isfinite().all()),
        'changeByNothing': float((actions_for({}) - actions).abs().max()),
    }
    if TOUCH in observation:
        pressed = actions_for({TOUCH: observation[TOUCH] + PRESS_COUNTS})
        result['changeByTouch'] = float((pressed - actions).abs().max())
    return result


def main():
    root = pathlib.Path(sys.argv[1]).resolve()
    steps = int(sys.argv[2]) if len(sys.argv) > 2 else 3
    with tempfile.TemporaryDirectory() as scratch:
        checkpoint = train(root, steps, pathlib.Path(scratch) / 'act')
        print(json.dumps(measure(root, checkpoint)))


if __name__ == '__main__':
    main()
