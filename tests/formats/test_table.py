import csv
import io
import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.support.lab_walk import saved
from vrwalk.errors import InputError
from vrwalk.formats import numbers
from vrwalk.formats.cells import parse_number
from vrwalk.formats.spreadsheet import as_text, write_csv, write_number_rows
from vrwalk.formats.table import read_table

VALUES = st.floats(-1e9, 1e9) | st.just(math.nan)
ROWS = st.lists(st.tuples(st.floats(0, 1e4), VALUES, VALUES), min_size=1, max_size=12)
WORDS = st.text("aZ 豆腐é,;\"'\t\n=.1", max_size=8).map(str.strip)


@given(
    rows=ROWS,
    dialect=st.sampled_from([",.", ";.", ";,", "\t.", "\t,", ",,"]),
    quoting=st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]),
    missing=st.sampled_from(["", "NaN", "nan", "#N/A", "-nan(ind)"]),
    title=st.sampled_from(["", "Trial 3, day 2\n\n", "歩行; 1\n"]),
    padding=st.sampled_from(["", "  "]),
    extra=st.sampled_from([[], [""], ["", ""]]),
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp932"]),
)
def test_numbers_read_back_exactly_however_they_were_saved(
    tmp_path_factory, rows, dialect, quoting, missing, title, padding, extra, encoding
):
    delimiter, point = dialect
    writer = csv.writer(text := io.StringIO(), delimiter=delimiter, quoting=quoting)
    writer.writerow(["Time_S", "A", "b", *extra])
    for row in rows:
        cells = [missing if math.isnan(v) else padding + repr(v).replace(".", point) for v in row]
        writer.writerows([[*cells, *extra], [""] * 3 * len(extra)])
    path = saved(tmp_path_factory.getbasetemp(), title + text.getvalue(), "any.csv", encoding)
    np.testing.assert_array_equal(read_table(path, ["time_s", "a", "b"]).numbers(), rows)


@given(st.lists(st.tuples(WORDS.filter(bool), WORDS), max_size=6), st.sampled_from(",;\t"))
def test_text_cells_read_back_as_typed(tmp_path_factory, rows, delimiter):
    csv.writer(text := io.StringIO(), delimiter=delimiter).writerows([("id", "name"), *rows])
    table = read_table(saved(tmp_path_factory.getbasetemp(), text.getvalue()), ["id", "name"])
    assert [(table.text(row, "id"), table.text(row, "name")) for row in table.rows()] == rows


@pytest.mark.parametrize(
    ("cell", "decimal_comma", "value"),
    [
        ("1,234.5", False, 1234.5),
        ("1.234,5", True, 1234.5),
        ("1\u00a0234,5", True, 1234.5),
        ("１２０", False, 120),
        ("−0.5", False, -0.5),
        ("+.5E1", False, 5),
        ("1,5", False, None),
        ("1_000", False, None),
    ],
)
def test_a_number_is_read_in_each_spelling(cell, decimal_comma, value):
    assert parse_number(cell, decimal_comma) == value


def test_decimal_commas_are_found_after_a_long_run_of_whole_numbers(tmp_path):
    table = read_table(saved(tmp_path, "a;b\n" + "0;0\n" * 500 + "1,250;0,5\n"), ["a"])
    assert table.numbers()[-1].tolist() == [1.25, 0.5]


def test_a_bad_cell_far_down_is_named_by_its_line(tmp_path):
    path = saved(tmp_path, "title\n\na,b\n" + "1.5,2.5\n" * 40_000 + "\n3,oops\n")
    with pytest.raises(InputError, match="line 40005, column 2: 'oops'"):
        read_table(path, ["a"]).numbers()


def test_a_large_table_reads_as_a_small_one_does(tmp_path, monkeypatch):
    table = read_table(saved(tmp_path, "a;b;c\n" + "0,1;;-2e3\n\n4;NaN;inf\n5;,5\n" * 9), ["a"])
    small = table.numbers()
    monkeypatch.setattr(numbers, "_LARGE_BYTES", 0)
    np.testing.assert_array_equal(table.numbers(), small)
    with pytest.raises(InputError, match="line 3, column 2"):
        read_table(saved(tmp_path, "a,b\n1,2\n3,x\n"), ["a"]).numbers()


def test_a_short_row_does_not_shift_the_cells_after_it(tmp_path):
    values = read_table(saved(tmp_path, "a,b,c\n1,2,3\n4,5\n6,7,8\n"), ["a"]).numbers()
    np.testing.assert_array_equal(values, [[1, 2, 3], [4, 5, np.nan], [6, 7, 8]])


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("a,b\n", "no rows"),
        ("a,c\n1,2\n", "no column called b"),
        ("a,b,B\n1,2,3\n", "two columns are called b"),
        ("a,b,c\n1,2,3\n4,5,6\n7,8", "cut short in the middle of line 4"),
        ("a,b\n1,2\n1,5,2,5\n", "line 3: there are more cells"),
    ],
)
def test_a_broken_table_is_refused_with_its_cause(tmp_path, text, words):
    with pytest.raises(InputError, match=words):
        read_table(saved(tmp_path, text), ["a", "b"]).numbers()


def test_an_unclosed_quotation_mark_does_not_swallow_rows(tmp_path):
    with pytest.raises(InputError, match=r"line 2.*quotation mark"):
        read_table(saved(tmp_path, 'a,b\n1,"x\n2,y\n3,z\n'), ["a", "b"]).rows()


def test_too_many_rows_are_refused_before_they_are_parsed(tmp_path, monkeypatch):
    monkeypatch.setattr(numbers, "MAX_ROWS", 5)
    with pytest.raises(InputError, match="over the limit of 5"):
        read_table(saved(tmp_path, "a,b\n1,2\n" + "x,y\n" * 9), ["a"]).numbers()


@pytest.mark.parametrize("cell", ["=1+1", "+cmd", "-2+3", "@SUM(A1)", " =1", "＝1", "\tx"])
def test_text_is_never_written_as_a_formula(cell):
    assert as_text(cell) == f"'{cell}"


def test_written_tables_keep_numbers_as_numbers_and_japanese_legible(tmp_path):
    write_csv(path := tmp_path / "a.csv", "abcde", [(np.float64(-1.5), math.nan, True, "豆", "=A")])
    assert path.read_bytes() == "a,b,c,d,e\n-1.5,,true,豆,'=A\n".encode("utf-8-sig")


@given(ROWS)
def test_written_numbers_read_back_exactly(tmp_path_factory, rows):
    with (path := tmp_path_factory.getbasetemp() / "any.csv").open("wb") as file:
        file.write(b"a,b,c\n")
        write_number_rows(file, np.array(rows))
    np.testing.assert_array_equal(read_table(path, ["a"]).numbers(), rows)
