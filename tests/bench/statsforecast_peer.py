"""Forecasts each row of VN2's sales file with statsforecast's AutoETS. Prints the processor time in milliseconds.

It is given no seasons, which is its fastest setting.
"""

import csv
import json
import sys
import time

import numpy as np
from statsforecast.models import AutoETS

HORIZON = 3
LABEL_COLUMNS = 2


def main(path: str) -> None:
    with open(path, newline="", encoding="utf-8") as file:
        rows = list(csv.reader(file))[1:]
    histories = [np.array(row[LABEL_COLUMNS:], dtype=float) for row in rows]
    AutoETS().forecast(histories[0], HORIZON)
    start = time.process_time()
    for history in histories:
        AutoETS().forecast(history, HORIZON)
    print(json.dumps({"ms": 1000 * (time.process_time() - start)}))


main(sys.argv[1])
