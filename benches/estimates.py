#!/usr/bin/env python3
"""Clicks in a real window, and tells when the estimate and the exact answer come, and how much of the top 20 they share.

    xvfb-run -s '-screen 0 1440x900x24' estimates.py BINARY FILE NODE NODE...

It opens at the first node. At each other one it starts afresh, likes and dislikes. Times run from the frame that takes
the key to the end of our work on the frame that shows the answer, so they include the drawing of the frames between.
"""
from __future__ import annotations

import statistics
import subprocess
import sys
import tempfile
import time

from window import Window, xdotool


def click(window: Window, key: str) -> tuple[float, float, float] | None:
    """The milliseconds to the estimate and to the exact answer, and the share. None if no estimate was shown."""
    first = len(window.answers)
    xdotool(f"key {key} sleep 1")
    await_exact(window)
    frames = window.answers[first:]
    asked = next((began for began, _, stage, _ in frames if stage != "exact"), 0)
    estimate = next((frame for frame in frames if frame[2] == "estimate"), None)
    if estimate is None:
        return None
    exact = next(frame for frame in frames if frame[0] > estimate[0] and frame[2] == "exact")
    return 1e3 * (estimate[1] - asked), 1e3 * (exact[1] - asked), len(estimate[3] & exact[3]) / len(exact[3])


def await_exact(window: Window) -> None:
    while not window.answers or window.answers[-1][2] != "exact":
        if window.process.poll() is not None:
            raise SystemExit("the window closed")
        time.sleep(0.1)
    time.sleep(1)


def main() -> None:
    binary, file, first, *others = sys.argv[1:]
    clicks: dict[str, list[tuple[float, float, float] | None]] = {"source": [], "like": [], "dislike": []}
    with tempfile.TemporaryDirectory() as folder:
        window = Window([binary, file, "--from", first], folder)
        try:
            await_exact(window)
            xdotool("search --onlyvisible --name nearwalk windowfocus")
            for node in others:
                xdotool("key slash sleep 0.5")
                subprocess.run(["xdotool", "type", node], check=True)
                time.sleep(1.5)
                clicks["source"].append(click(window, "Return"))
                for kind in ("like", "dislike"):
                    xdotool("key --delay 200 Down Down Down sleep 1")
                    clicks[kind].append(click(window, kind[0]))
            peak = window.peak_mib()
        finally:
            window.process.kill()
    for kind, all_clicks in clicks.items():
        estimated = [one for one in all_clicks if one]
        line = f"{kind}: {len(estimated)} of {len(all_clicks)} estimated"
        if estimated:
            soon, exact, shares = zip(*estimated)
            line += f", after a median of {statistics.median(soon):.0f} ms; exact after {statistics.median(exact):.0f} ms"
            line += f"; {statistics.mean(shares):.0%} of the top 20 right, at least {min(shares):.0%}"
        print(line)
    print(f"peak {peak} MiB")


if __name__ == "__main__":
    main()
