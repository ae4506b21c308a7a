"""Unmodified roslibpy against the server at the given address. It prints what it saw as JSON."""

import json
import queue
import sys

import roslibpy


def main() -> None:
    ros = roslibpy.Ros(sys.argv[1])
    ros.run(timeout=30)

    taxels: queue.Queue[dict] = queue.Queue()
    roslibpy.Topic(ros, '/x_taxel_2f', ros.get_topic_type('/x_taxel_2f'), throttle_rate=50).subscribe(taxels.put)

    echoes: queue.Queue[dict] = queue.Queue()
    topic = roslibpy.Topic(ros, '/from_python', 'geometry_msgs/PointStamped')
    topic.subscribe(echoes.put)
    topic.publish(
        roslibpy.Message({'header': {'stamp': roslibpy.Time(3, 4).data, 'frame_id': 'é'}, 'point': {'x': None}})
    )

    try:
        refusal = str(roslibpy.Service(ros, '/absent', 'std_srvs/Trigger').call(roslibpy.ServiceRequest(), timeout=30))
    except roslibpy.core.ServiceException as error:
        refusal = str(error)

    seen = {
        'topics': ros.get_topics(),
        'nodes': ros.get_nodes(),
        'frame_id': taxels.get(timeout=30)['x_modules'][0]['frame_ids'][0],
        'echo': dict(echoes.get(timeout=30)),
        'refusal': refusal,
    }
    print(json.dumps(seen), flush=True)
    ros.terminate()


if __name__ == '__main__':
    main()
