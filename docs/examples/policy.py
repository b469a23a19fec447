"""Starts the waiting job with the most weight per size, as soon as a machine is free."""
import json
import sys

for line in sys.stdin:
    message = json.loads(line)
    kind = message["type"]
    if kind == "start":
        running, waiting = [None] * message["machines"]["count"], []
    elif kind == "submit":
        waiting.append(message["job"])
    elif kind == "finish":
        running[running.index(message["id"])] = None
    elif kind == "decide":
        waiting.sort(key=lambda job: job["size"] / (job["weight"] or 1e-300))
        while waiting and None in running:
            running[running.index(None)] = waiting.pop(0)["id"]
        print(json.dumps({"running": running}), flush=True)
