"""The control process, its messages, and the supervisor's end of its link."""
