#!/usr/bin/env python3
"""Draws tranchelets.svg from paper-smile.csv. It needs matplotlib."""
import json
import pathlib
import subprocess

import matplotlib.pyplot as plt

HERE = pathlib.Path(__file__).resolve().parent


def smile(interpolation):
    command = [HERE.parent.parent / "smilefeed", "calibrate", HERE / "paper-smile.csv"]
    lines = subprocess.check_output(command + ["--set", "credit.interpolation=" + interpolation], text=True)
    slices = map(json.loads, lines.splitlines())
    return next(s["table"] for s in slices if s["surface"].startswith("base-correlation/"))


def scaled(column, factor):
    return [float("nan") if value is None else value * factor for value in column]


plt.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "smilefeed", "font.size": 9})
figure, (spreads, correlations) = plt.subplots(1, 2, figsize=(9, 3.4), layout="constrained")
for name, colour in (("steffen", "tab:orange"), ("arbitrage-free", "tab:blue")):
    table = smile(name)
    points = scaled(table["detachment"], 100)
    spreads.plot(points, scaled(table["trancheletSpread"], 1e4), color=colour, label=name)
    correlations.plot(points, scaled(table["correlation"], 100), color=colour)
for axes, title in ((spreads, "Tranchelet spread (bp)"), (correlations, "Base correlation (%)")):
    for point, quoted in zip(points, table["quoted"]):
        if quoted:
            axes.axvline(point, color="0.85", linewidth=0.8, zorder=0)
    axes.set(title=title, xlabel="Detachment (%); quotes in grey", xlim=(0, 60))
spreads.set_yscale("log")
spreads.legend(frameon=False)
figure.savefig(HERE / "tranchelets.svg", metadata={"Date": None, "Creator": None})
