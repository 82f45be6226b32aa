"""Series whose long-range correlation is known."""

import numpy as np


def power_law_noise(alpha, count, seed):
    """With a DFA exponent of `alpha`, a mean of 0 and a standard deviation of 1."""
    white = np.fft.rfft(np.random.default_rng(seed).normal(size=4 * count))
    white[1:] *= np.arange(1, len(white)) ** (0.5 - alpha)
    series = np.fft.irfft(white)[:count]
    return (series - series.mean()) / series.std()
