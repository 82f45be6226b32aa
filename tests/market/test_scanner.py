from vrwalk.market.choosing import Scanner


def lit_at(scanner, times_s):
    lit = []
    for time_s in times_s:
        scanner.advance(time_s)
        lit.append(scanner.index)
    return lit


def test_choices_light_in_turn_at_the_set_pace_and_come_round_again():
    assert lit_at(Scanner(3, 2.0, 0.0), range(9)) == [None, 0, 0, 1, 1, 2, 2, 0, 0]


def test_a_long_pause_skips_no_choice():
    assert lit_at(Scanner(5, 2.0, 0.0), [1, 100]) == [0, 1]


def test_moving_by_hand_counts_at_once_and_the_light_later_goes_on_by_itself():
    scanner = Scanner(3, 2.0, 0.0)
    scanner.step(0.2, -1)
    assert (scanner.index, scanner.before) == (2, None)
    assert lit_at(scanner, [5, 9, 11]) == [2, 2, 0]
