"""Works a report's figures out again with MNE and SciPy, from the recording, its stage changes and the spindle table."""

import csv
import json
import sys

import mne
import numpy as np
from scipy import signal, stats

recording, changes, table, annotations = sys.argv[1:]
raw = mne.io.read_raw_edf(recording, verbose="error")
rate, microvolts = raw.info["sfreq"], raw.get_data()[0] * 1e6
times, codes = np.loadtxt(changes, delimiter=",", skiprows=1, unpack=True)
with open(table, encoding="utf-8-sig") as file:
    spindles = list(csv.DictReader(file))
onsets, durations = (np.array([float(row[name]) for row in spindles]) for name in ("onset", "duration"))
code_at = lambda time: codes[np.searchsorted(times, time, side="right") - 1]

sigma = signal.sosfiltfilt(signal.butter(4, [10, 17], "bandpass", fs=rate, output="sos"), microvolts)
fine = signal.resample_poly(sigma, 10, 1)
swings = np.array([np.ptp(fine[int(a * 10 * rate) : int((a + d) * 10 * rate)]) for a, d in zip(onsets, durations)])

stages = []
for stage, code in (("N2", 2), ("N3", 1)):
    minutes = np.diff(times)[codes[:-1] == code].sum() / 60
    chosen = code_at(onsets + durations / 2) == code
    count = int(chosen.sum())
    phases = [float(row["slow_oscillation_phase"]) for row, kept in zip(spindles, chosen) if kept and row["slow_oscillation_phase"]]
    vector = np.exp(1j * np.array(phases)).mean()
    stages.append({
        "stage": stage, "minutes": minutes, "count": count, "density": count / minutes,
        "density_low": stats.chi2.ppf(0.025, 2 * count) / 2 / minutes,
        "density_high": stats.chi2.ppf(0.975, 2 * count + 2) / 2 / minutes,
        "duration_mean": durations[chosen].mean(), "duration_sd": durations[chosen].std(ddof=1),
        "peak_to_peak_mean": swings[chosen].mean(),
        "coupled": len(phases), "mean_phase": np.angle(vector), "vector_length": abs(vector),
    })

hertz, power = signal.welch(microvolts[np.isin(code_at(raw.times), (1, 2))], rate, nperseg=512)
band = np.flatnonzero((hertz >= 11) & (hertz <= 16))
peak = band[np.argmax((power * hertz**2)[band])]
marks = mne.read_annotations(annotations)
print(json.dumps({
    "stages": stages,
    "peakHz": hertz[peak],
    "annotations": [[mark["onset"], mark["duration"], mark["description"]] for mark in marks],
}))
