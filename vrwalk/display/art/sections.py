"""Divides a street into its stretches, each of which is modelled as a short street of its own."""

from msgspec.structs import asdict, replace

from vrwalk.market.street import Street


class Section(Street, frozen=True):
    """Its distances are from its own start."""

    start_m: float = 0.0
    first: bool = True
    last: bool = True


def sections(street: Street) -> list[Section]:
    whole = Section(**asdict(street))
    found = []
    for stretch, (start_m, end_m) in zip(street.stretches, street.stretch_spans(), strict=True):
        shops = [shop for shop in street.shops if start_m <= shop.at_m < end_m]
        marks = [mark for mark in street.landmarks if start_m <= mark.at_m < end_m]
        crossings_m, signals_m = (
            tuple(at_m - start_m for at_m in places_m if start_m <= at_m < end_m)
            for places_m in (street.crossings_at_m, street.signals_at_m)
        )
        section = replace(
            whole,
            name=stretch.name,
            scenery=stretch.scenery,
            length_m=end_m - start_m,
            shops=tuple(replace(shop, at_m=shop.at_m - start_m) for shop in shops),
            landmarks=tuple(replace(mark, at_m=mark.at_m - start_m) for mark in marks),
            crossings_at_m=crossings_m,
            signals_at_m=signals_m,
            stretches=(),
            start_m=start_m,
            first=start_m == 0,
            last=end_m == street.length_m,
        )
        found.append(section)
    return found or [whole]
