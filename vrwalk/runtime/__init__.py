"""Joins the core to clocks, sockets and disks."""
