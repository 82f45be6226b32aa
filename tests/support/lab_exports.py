"""One walk, as Vicon Nexus, Qualisys and D-Flow export it."""

import numpy as np

from tests.support.lab_walk import DFLOW, MARKER_NAMES, OURS, lab_walk, lines_of, saved

WALK = lab_walk()
FRAMES = np.arange(len(WALK.times_s))


def nexus_text():
    """Loads on the plates at twice the cameras' rate, with a combined device and EMG."""
    devices = ["Treadmill #1", "Treadmill #2", "Combined"]
    groups = [f"{device} - {part},,," for device in devices for part in ("Force", "CoP")]
    plates = [np.hstack([-force, 1000 * point]) for force, point in WALK.plates(OURS)]
    rows = np.column_stack([45 + FRAMES // 2, FRAMES % 2, *plates, sum(plates), np.sin(FRAMES)])
    tracks = 1000 * WALK.markers_m[::2].reshape(-1, 15)
    frames = np.column_stack([45 + FRAMES[:200], np.zeros(200)])
    return (
        "Events\n50\nSubject,Context,Name,Time (s)\nTaro,Left,Foot Strike,1.2\n\n"
        f"Devices\n100\n,,{''.join(groups)}Myo - Voltage\n"
        f"Frame,Sub Frame,{'Fx,Fy,Fz,Cx,Cy,Cz,' * 3}soleus\n,,{'N,N,N,mm,mm,mm,' * 3}V\n"
        f"{lines_of(rows, ',')}\n"
        "Model Outputs\n50\n,,Taro:LKneeAngles,,\nFrame,Sub Frame,X,Y,Z\n,,deg,deg,deg\n"
        f"{lines_of(np.column_stack([frames, tracks[:, :3]]), ',')}\n"
        f"Trajectories\n50\n,,{''.join(f'Taro:{name},,,' for name in MARKER_NAMES)}\n"
        f"Frame,Sub Frame{',X,Y,Z' * 5}\n,{',mm' * 15}\n"
        f"{lines_of(np.column_stack([frames, tracks]), ',')}\n"
    )


def write_qualisys(folder, local, timed):
    plate_axes = np.array([[0.0, 1, 0], [1, 0, 0], [0, 0, -1]])
    leading = [FRAMES + 1, WALK.times_s] if timed else []
    for number, (force, point) in enumerate(WALK.plates(OURS), start=1):
        centre, point = np.array([500 * number - 750, 0, 0]), 1000 * point
        header = "NO_OF_SAMPLES\t400\nFREQUENCY\t100\nDESCRIPTION\tForce data in "
        header += "local (force plate) coordinates\n" if local else "world (lab) coordinates\n"
        for x, y in ((1, 1), (-1, 1), (-1, -1), (1, -1)):
            corner = f"{'POS' if x > 0 else 'NEG'}X_{'POS' if y > 0 else 'NEG'}Y"
            for axis, value in zip("XYZ", centre + [900 * x, 250 * y, 0] @ plate_axes, strict=True):
                header += f"FORCE_PLATE_CORNER_{corner}_{axis}\t{value}\n"
        if local:
            force, point = -force @ plate_axes.T, (point - centre) @ plate_axes.T
        names = [f"{name}_{axis}" for name in ("Force", "Moment", "COP") for axis in "XYZ"]
        header += "\t".join(["SAMPLE", "TIME"] * timed + names) + "\n"
        rows = np.column_stack([*leading, force, 0 * force, point])
        saved(folder, header + lines_of(rows), f"walk_f_{number}.tsv")
    header = "NO_OF_FRAMES\t400\nFREQUENCY\t100\nMARKER_NAMES\t" + "\t".join(MARKER_NAMES) + "\n"
    rows = np.column_stack([*leading, 1000 * WALK.markers_m.reshape(-1, 15)])
    saved(folder, header + lines_of(rows), "walk.tsv")


def dflow_text(times_s, markers_m):
    names = [f"{name}.Pos{axis}" for name in MARKER_NAMES for axis in "XYZ"]
    names += [f"FP{n}.{part}{axis}" for n in "12" for part in ("For", "Cop") for axis in "XYZ"]
    tracks = (markers_m @ DFLOW.T).reshape(-1, 15)
    plates = [part for plate in WALK.plates(DFLOW) for part in plate]
    rows = np.column_stack([times_s, FRAMES + 900, tracks, *plates, np.ones((400, 2))])
    header = ["TimeStamp", "FrameNumber", *names, "LeftBeltSpeed", "RightBeltSpeed"]
    return "\t".join(header) + "\n" + lines_of(rows)
