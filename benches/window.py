#!/usr/bin/env python3
"""Times the map in a real window: how soon it comes, its memory, a frame while panning, and the CPU at rest.

    xvfb-run -s '-screen 0 1440x900x24' window.py BINARY FILE

A frame's time is nearwalk's own work, before tessellation and OpenGL. It needs Linux and xdotool.
"""
from __future__ import annotations

import os
import statistics
import subprocess
import sys
import tempfile
import threading
import time
from pathlib import Path

ZOOM_STEPS, WHEEL_CLICKS, DRAG_STEPS, REST_SECONDS = 8, 2, 30, 3


class Window:
    def __init__(self, command: list[str], folder: str) -> None:
        self.frames: list[float] = []
        self.reached: dict[str, float] = {}
        # For each frame: when it began and ended, how far the answer had come, and its best nodes.
        self.answers: list[tuple[float, float, str, set[str]]] = []
        self.start = time.perf_counter()
        homes = {f"XDG_{kind}_HOME": folder for kind in ("DATA", "CONFIG", "STATE")}
        self.process = subprocess.Popen(command, stderr=subprocess.PIPE, text=True, env=os.environ | homes | {"NEARWALK_TRACE": "1"})
        threading.Thread(target=self.listen, daemon=True).start()

    def listen(self) -> None:
        for words in (line.split() for line in self.process.stderr or []):
            if words[:1] == ["frame"]:
                now = time.perf_counter()
                self.frames.append(float(words[1]))
                self.answers.append((now - float(words[1]) / 1e3, now, "".join(words[3:4]), set(words[4:])))
                self.reached.setdefault(words[2], time.perf_counter() - self.start)

    def ticks_in(self, seconds: float) -> int:
        def ticks() -> int:
            return sum(map(int, Path(f"/proc/{self.process.pid}/stat").read_text().split()[13:15]))

        before = ticks()
        time.sleep(seconds)
        return ticks() - before

    def settle(self) -> None:
        while self.ticks_in(1) > 1 or "mapped" not in self.reached:
            if self.process.poll() is not None:
                raise SystemExit("the window closed")

    def peak_mib(self) -> int:
        return int(Path(f"/proc/{self.process.pid}/status").read_text().split("VmHWM:")[1].split()[0]) // 1024

    def pan(self) -> list[float]:
        """The slowest frame of each step of a drag there and back. The others only repeat the picture."""
        xdotool("mousemove 660 420 mousedown 1")
        frames = []
        for step in range(DRAG_STEPS):
            first = len(self.frames)
            xdotool(f"mousemove_relative -- {5 if step < DRAG_STEPS // 2 else -5} 0 sleep 0.15")
            frames += sorted(self.frames[first:])[-1:]
        xdotool("mouseup 1")
        return frames


def xdotool(words: str) -> None:
    subprocess.run(["xdotool", *words.split()], check=True)


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        window = Window(sys.argv[1:], folder)
        try:
            window.settle()
            opened = min(seconds for stage, seconds in window.reached.items() if stage != "closed")
            stages = [f"{stage} after {seconds:.2f} s ({seconds / opened:.1f}x)" for stage, seconds in window.reached.items()]
            print(", ".join(stages[1:]) + f"; peak {window.peak_mib()} MiB")
            for step in range(ZOOM_STEPS):
                frames = window.pan()
                print(f"zoom {step}: median {statistics.median(frames):.1f} ms, 90th centile {statistics.quantiles(frames, n=10)[-1]:.1f} ms")
                xdotool(f"click --repeat {WHEEL_CLICKS} --delay 60 4")
                window.settle()
            print(f"at rest: {window.ticks_in(REST_SECONDS)} clock ticks in {REST_SECONDS} s")
        finally:
            window.process.kill()


if __name__ == "__main__":
    main()
