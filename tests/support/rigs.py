"""Rig files that several tests use."""

VERTICAL_ONLY = """
[belt]
driver = "bertec"
[forces]
source = "zmq"
channels = ["time", "left_fz", "left_cop_x", "left_cop_y", "right_fz", "right_cop_x", "right_cop_y"]
"""
