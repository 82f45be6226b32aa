from dataclasses import replace

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from tests.support.lab_walk import lines_of, saved
from vrwalk.errors import InputError
from vrwalk.formats.imu.reader import load_imu
from vrwalk.formats.kinds import identify

TIMES_S = np.arange(400) / 200
SWING = np.maximum(np.sin(6 * TIMES_S), 0)[:, None]
ACCELERATION = np.array([0.0, 0.0, 9.81]) + SWING * [12, 3, -4]
ROTATION = SWING * [0.5, 7, 1]
PLAIN = "acc_x,acc_y,acc_z,gyr_x,gyr_y,gyr_z"


def imu_file(folder, header, *columns):
    return saved(folder, f"{header}\n{lines_of(np.column_stack(columns), ',')}", "foot.csv")


def assert_is_the_signal(signal):
    np.testing.assert_allclose(signal.times_s, TIMES_S, atol=1e-9)
    np.testing.assert_allclose(signal.acceleration_m_s2, ACCELERATION, atol=1e-5)
    np.testing.assert_allclose(signal.angular_velocity_rad_s, ROTATION, atol=1e-5)


@pytest.mark.parametrize(
    "names",
    [
        PLAIN,
        "ax,ay,az,gx,gy,gz",
        "aX,aY,aZ,wX,wY,wZ",
        "AccX,AccY,AccZ,GyroX,GyroY,GyroZ",
        "acc_x_m_s2,acc_y_m_s2,acc_z_m_s2,gyro_x_rad_s,gyro_y_rad_s,gyro_z_rad_s",
        "X Accel,Y Accel,Z Accel,X Gyro,Y Gyro,Z Gyro",
        "Accel_LN_X,Accel_LN_Y,Accel_LN_Z,Gyro_X,Gyro_Y,Gyro_Z",
        "加速度X,加速度Y,加速度Z,角速度X,角速度Y,角速度Z",
        ",".join(f"{q} {a}" for q in ("Linear Acceleration", "Angular Velocity") for a in "xyz"),
    ],
)
def test_each_naming_of_the_columns_is_recognised(tmp_path, names):
    path = imu_file(tmp_path, f"time,{names}", TIMES_S, ACCELERATION, ROTATION)
    assert identify(path) == "imu"
    assert_is_the_signal(*load_imu(path))


@pytest.mark.parametrize("per_s", [1, 1e3, 1e6])
@pytest.mark.parametrize(("per_m_s2", "per_rad"), [(1 / 9.81, 180 / np.pi), (1000 / 9.81, 1)])
def test_units_are_worked_out_from_the_values(tmp_path, per_s, per_m_s2, per_rad):
    columns = per_s * TIMES_S, per_m_s2 * ACCELERATION, per_rad * ROTATION
    assert_is_the_signal(*load_imu(imu_file(tmp_path, f"timestamp,{PLAIN}", *columns)))


@pytest.mark.parametrize(
    "header",
    [
        "t," + ",".join(f"{side}_{name}" for side in "RL" for name in PLAIN.split(",")),
        f",Right foot,,,,,,Left foot,,,,,\nt,{PLAIN},{PLAIN}",
    ],
)
def test_two_feet_in_one_file_are_told_apart(tmp_path, header):
    path = imu_file(tmp_path, header, TIMES_S, ACCELERATION, -ROTATION, ACCELERATION, ROTATION)
    right, left = load_imu(path)
    assert (right.foot, left.foot) == ("right", "left")
    assert_is_the_signal(left)


def test_a_missing_clock_is_asked_for_unless_the_title_gives_the_rate(tmp_path):
    path = imu_file(tmp_path, f"time,{PLAIN}", np.arange(400), ACCELERATION, ROTATION)
    with pytest.raises(InputError, match="--rate"):
        load_imu(path)
    assert_is_the_signal(*load_imu(path, rate_hz=200))
    titled = imu_file(tmp_path, f"// Update Rate: 200.0Hz\n{PLAIN}", ACCELERATION, ROTATION)
    assert_is_the_signal(*load_imu(titled))


def test_a_row_of_units_is_obeyed_and_an_unknown_unit_refused(tmp_path):
    slow = np.degrees(ROTATION) / 100  # which could pass for rad/s
    header = f"time,{PLAIN}\nms,ft/s²,ft/s²,ft/s²,°/s,°/s,°/s"
    path = imu_file(tmp_path, header, TIMES_S * 1000, ACCELERATION / 0.3048, slow)
    (signal,) = load_imu(path)
    assert_is_the_signal(
        replace(signal, angular_velocity_rad_s=signal.angular_velocity_rad_s * 100)
    )
    with pytest.raises(InputError, match="is in 'LSB'"):
        load_imu(
            imu_file(tmp_path, header.replace("°/s", "LSB"), TIMES_S * 1000, ACCELERATION, slow)
        )


XSENS = "PacketCounter,SampleTimeFine,Acc_X,Acc_Y,Acc_Z,Gyr_X,Gyr_Y,Gyr_Z"
PACKETS = (np.arange(400) + 65_400) % 65_536


def test_an_xsens_dot_export_is_read_across_its_clocks_wrap(tmp_path):
    ticks = (np.arange(-101, 300) * 5000) % 2**32
    samples = np.vstack([np.zeros(6), np.hstack([ACCELERATION, np.degrees(ROTATION)])])
    lines = lines_of(samples, ", ").splitlines()
    rows = "".join(f"{n}, {tick}, {lines[n]}, \n" for n, tick in enumerate(ticks))
    path = saved(tmp_path, f"sep=,\nDeviceTag:,Left\n\n{XSENS},\n{rows}", "dot.csv")
    assert identify(path) == "imu"
    (signal,) = load_imu(path)
    assert_is_the_signal(replace(signal, times_s=signal.times_s - 0.005))


def test_mt_manager_ticks_are_tenths_of_a_millisecond(tmp_path):
    path = imu_file(tmp_path, XSENS, PACKETS, 7000 + np.arange(400) * 50, ACCELERATION, ROTATION)
    assert_is_the_signal(*load_imu(path))


@pytest.mark.parametrize("outputs", ["VelInc_X,VelInc_Y,VelInc_Z", "Yaw,Pitch,Roll"])
def test_an_mt_manager_export_with_no_times_shows_its_rate_in_its_other_outputs(tmp_path, outputs):
    angles = Rotation.from_rotvec(np.cumsum(ROTATION, axis=0) / 200).as_euler("ZYX", degrees=True)
    values = ACCELERATION / 200 if outputs.startswith("Vel") else angles
    columns = PACKETS, np.nan * TIMES_S, ACCELERATION, ROTATION, values
    assert_is_the_signal(*load_imu(imu_file(tmp_path, f"{XSENS},{outputs}", *columns)))


def test_a_missing_axis_is_refused_as_a_sensors_fault(tmp_path):
    path = imu_file(tmp_path, f"time,{PLAIN[:-6]}", TIMES_S, ACCELERATION, ROTATION[:, :2])
    assert identify(path) == "imu"
    with pytest.raises(InputError, match="three axes"):
        load_imu(path)


def test_lost_packets_are_a_gap(tmp_path):
    columns = np.column_stack([PACKETS, np.nan * TIMES_S, ACCELERATION, ROTATION])
    (signal,) = load_imu(imu_file(tmp_path, XSENS, np.delete(columns, np.s_[50:90], 0)), 200)
    assert signal.times_s == pytest.approx(np.delete(TIMES_S, np.s_[50:90]))


def test_acceleration_with_gravity_removed_is_refused(tmp_path):
    path = imu_file(tmp_path, f"time,{PLAIN}", TIMES_S, ACCELERATION - [0, 0, 9.81], ROTATION)
    with pytest.raises(InputError, match="gravity left in"):
        load_imu(path)


def test_real_sensor_files_load(data):
    (loop,) = load_imu(data / "foot-imu/short_walk.csv")
    assert len(loop.times_s) == 16_539 - 205
    assert np.diff(loop.times_s).min() > 0
    assert np.linalg.norm(loop.acceleration_m_s2[:100].mean(axis=0)) == pytest.approx(9.81, 0.02)
    with pytest.raises(InputError, match="--rate"):
        load_imu(data / "foot-imu/imu_sample.csv")
    left, right = load_imu(data / "foot-imu/imu_sample.csv", 204.8)
    assert (left.foot, right.foot) == ("left", "right")
    assert right.angular_velocity_rad_s[0, 0] == pytest.approx(np.radians(-0.3230373811))
