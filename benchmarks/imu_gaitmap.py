"""Times gaitmap's usual pipeline on one file. Run by `benchmarks.imu` in gaitmap's own Python."""

import sys
import time

import pandas as pd
from gaitmap.event_detection import RamppEventDetection
from gaitmap.parameters import SpatialParameterCalculation, TemporalParameterCalculation
from gaitmap.stride_segmentation import BarthDtw
from gaitmap.trajectory_reconstruction import StrideLevelTrajectory
from gaitmap.utils.coordinate_conversion import convert_to_fbf


def analyse(path: str, rate_hz: float) -> None:
    sensors = pd.read_csv(path, header=[0, 1], index_col=0)
    body = convert_to_fbf(sensors, left_like="left_", right_like="right_")
    strides = BarthDtw().segment(body, rate_hz).stride_list_
    events = (
        RamppEventDetection().detect(body, strides, sampling_rate_hz=rate_hz).min_vel_event_list_
    )
    paths = StrideLevelTrajectory().estimate(sensors, events, sampling_rate_hz=rate_hz)
    SpatialParameterCalculation().calculate(events, paths.position_, paths.orientation_, rate_hz)
    TemporalParameterCalculation().calculate(events, rate_hz)


if __name__ == "__main__":
    for _ in range(int(sys.argv[3])):
        started_s = time.process_time()
        analyse(sys.argv[1], float(sys.argv[2]))
        print(time.process_time() - started_s)
