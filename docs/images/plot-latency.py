#!/usr/bin/env python3
"""Draws latency.svg from the file that `perf/compare latencyP50 --percentiles FILE` writes. It needs matplotlib."""
import csv
import pathlib
import sys

import matplotlib.pyplot as plt

with open(sys.argv[1]) as file:
    rows = list(csv.DictReader(file))
rarity = [100 / (100 - float(row["percentile"])) for row in rows]

plt.rcParams["svg.fonttype"] = "none"
figure, axes = plt.subplots(figsize=(7, 3.2), layout="constrained")
for column, label in (("ours", "Smilefeed"), ("peer", "bare echo")):
    axes.loglog(rarity, [float(row[column]) / 1000 for row in rows], label=label)
axes.set_xticks([2, 10, 100, 1000], ["50%", "90%", "99%", "99.9%"])
axes.set_yticks([1, 2, 5, 10, 20, 50], ["1", "2", "5", "10", "20", "50"])
axes.set(xlabel="percentile", ylabel="quote sent to slice received (ms)")
axes.minorticks_off()
axes.grid(alpha=0.3)
axes.legend()
figure.savefig(pathlib.Path(__file__).with_name("latency.svg"), metadata={"Date": None})
