"""Writes the values that the tests beside it compare with: python3 scipy-reference.py > scipy-reference.json"""

import json

import numpy as np
from scipy import signal

RATE = 100
PICKS = [0, 1, 7, 100, 255, 300, 504, 511]
PICKS_INSIDE = [1000, 1001, 2047, 3000]


def series(length):
    """A sweep through every frequency, on an offset; `sweep` in test/support/signals.ts is the same."""
    i = np.arange(length)
    return 40 + 30 * np.sin(np.pi * i * i / 1000) + 10 * np.cos(0.8 * i)


def filtered(sos, length=512, picks=PICKS):
    values = signal.sosfiltfilt(sos, series(length), padlen=3 * (2 * len(sos) + 1))
    return {"length": length, "at": picks, "values": values[picks].round(6).tolist()}


def butter(order, edges, kind):
    return signal.butter(order, edges, kind, fs=RATE, output="sos")


reference = {
    "filters": {
        "low-pass 4": filtered(butter(4, 30, "lowpass")),
        "low-pass 5": filtered(butter(5, 8, "lowpass")),
        "high-pass 1": filtered(butter(1, 0.3, "highpass")),
        "high-pass 20": filtered(butter(20, 11, "highpass")),
        "band-pass 4": filtered(butter(4, [11, 16], "bandpass")),
        "band-pass 3": filtered(butter(3, [0.5, 30], "bandpass"), 4096, PICKS_INSIDE),
        "notch": filtered(signal.tf2sos(*signal.iirnotch(40, 30, fs=RATE))),
    },
    "hilbert": {"at": PICKS, "values": signal.hilbert(series(512)).imag[PICKS].round(6).tolist()},
    "welch": signal.welch(series(512), RATE, nperseg=32)[1].round(6).tolist(),
    "quantiles": np.quantile(series(512), [0, 0.1, 0.5, 0.975, 1]).round(6).tolist(),
}
print(json.dumps(reference))
