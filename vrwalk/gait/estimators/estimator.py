"""The estimators' base class. By itself this is `kalman`, whose filter always runs."""

from math import nan

from vrwalk.values.signals import Markers
from vrwalk.values.walker import Step


class Estimator:
    stepwise = False  # whether it knows the speed only once a step

    def __init__(self) -> None:
        self.notes: list[str] = []

    def add_markers(self, markers: Markers) -> None:
        """Take in marker frames, which may run ahead of the forces."""

    def advance(self) -> None:
        """Called for every frame, if `stepwise`."""

    def feet_m(self) -> tuple[float, float]:
        """The rearmost heel and the foremost toe."""
        return nan, nan

    def revise(self, step: Step) -> Step:
        """Put this estimator's own figures into a step."""
        return step
