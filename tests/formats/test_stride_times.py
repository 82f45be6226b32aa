import pytest

from tests.support.lab_walk import saved
from vrwalk.errors import InputError
from vrwalk.formats.kinds import identify
from vrwalk.formats.stride_times import load_stride_times

TIMES = ["1.008", "1.05", "0.987", "1", "1.125", "1.012", "1.03"]
COLUMN = "\n".join(TIMES) + "\n"


@pytest.mark.parametrize(
    "text",
    [
        COLUMN,
        COLUMN.replace(".", ","),
        "Taro, day 2\n\nstride time (s)\n" + COLUMN.replace(".", ",").replace("\n", "\r\n\r\n"),
        "".join(f'"{time.replace(".", ",")}"\n' for time in TIMES),
        COLUMN.replace("\n", ";;\n"),
        ",".join(TIMES),
        "".join(f"{float(time) * 1000:.0f}\n" for time in TIMES),
        "".join(f"{n},{float(time) * 1000:.0f}\n" for n, time in enumerate(TIMES, start=1)),
        "stride,length_m,stride_time_s\n" + "".join(f"{n},1.3,{t}\n" for n, t in enumerate(TIMES)),
        "stride_length_m,stride_time_s\n1.38,\n" + "".join(f"1.3,{t}\n" for t in TIMES),
        *(
            f"stride,stride_time_s\n{first}\n" + "".join(f"2,{t}\n" for t in TIMES)
            for first in ("1,", "1,NaN", "-,s")
        ),
        "speed,Stride Time\nm/s,msec\n" + "".join(f"1.2,{float(t) * 1000:.0f}\n" for t in TIMES),
    ],
)
def test_each_way_of_writing_a_series_gives_the_same_seconds(tmp_path, text):
    path = saved(tmp_path, text, "strides.csv")
    assert identify(path) == "stride-times"
    assert load_stride_times(path) == pytest.approx([float(time) for time in TIMES])


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("".join(f"{n * 1.1:.1f}\n" for n in range(1, 9)), "time at which it began"),
        (COLUMN + "-1.0\n", "stride 8 takes -1 s"),
        (COLUMN + "1.o2\n", "line 8"),
        ("".join(f"{time},{time}\n" for time in TIMES), "2 columns"),
        ("stride time\n", "no numbers"),
        ("stride_length_m\n" + COLUMN, "'stride_length_m' is not stride times"),
        ("step time (s)\n" + COLUMN, "is not stride times"),
        ("stride time (frames)\n" + COLUMN, "is in 'frames'"),
        ("stride_time_ms\n" + COLUMN, "does not hold stride times in ms"),
        ("left_stride_time,right_stride_time\n1.1,1.2\n1.1,1.2\n", "keep one"),
    ],
)
def test_what_is_not_one_series_is_refused(tmp_path, text, words):
    with pytest.raises(InputError, match=words):
        load_stride_times(saved(tmp_path, text))


def test_a_real_series_loads(data):
    times_s = load_stride_times(data / "stride-times/S305_SPW_ex2.csv")
    assert (len(times_s), times_s[1]) == (600, 1.03)
