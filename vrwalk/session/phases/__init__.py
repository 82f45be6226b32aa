"""One phase while it is walked: its task, place in the street, questions and figures."""
