#!/usr/bin/env python3
"""Builds a .deb, a tarball and a wheel of one program into dist/.

It needs Linux with cargo, dpkg-dev and Python's venv. The packages run where glibc is no older than here.
"""
from __future__ import annotations

import gzip
import json
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any
from zipfile import ZipFile

ROOT = Path(__file__).resolve().parents[1]
DIST = ROOT / "dist"
COMPLETIONS = {
    "bash": "bash-completion/completions/nearwalk",
    "zsh": "zsh/vendor-completions/_nearwalk",
    "fish": "fish/vendor_completions.d/nearwalk.fish",
}
# The window loads these only when it opens, so dpkg-shlibdeps cannot see them, and the commands do without.
FOR_THE_WINDOW = (
    "libgl1, libegl1, libx11-xcb1, libxcursor1, libxi6, libxkbcommon-x11-0, libwayland-client0, libwayland-egl1, "
    "xdg-desktop-portal | zenity"
)


def run(*command: str | Path, cwd: Path = ROOT) -> str:
    return subprocess.run(command, cwd=cwd, check=True, stdout=subprocess.PIPE, encoding="utf-8").stdout


def write(path: Path, content: str | bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content.encode() if isinstance(content, str) else content)


def notices(crates: list[dict[str, Any]]) -> str:
    """The licences of all that is in the program. Crates that share a text are listed over it."""
    linked = {tuple(line.split()[:2]) for line in run("cargo", "tree", "--locked", "--edges", "normal", "--prefix", "none").splitlines()}
    holders: dict[str, list[str]] = {}
    for crate in crates:
        if (crate["name"], f"v{crate['version']}") in linked and crate["source"]:
            files = Path(crate["manifest_path"]).parent.rglob("*")
            names = ("licen", "copying", "notice", "ofl", "ufl")
            texts = {file.read_text(errors="replace") for file in files if file.is_file() and file.name.lower().startswith(names)}
            for text in sorted(texts) or [f"Under {crate['license']}."]:
                holders.setdefault(text, []).append(crate["name"])
    own = [(ROOT / name).read_text() for name in ("LICENSE", "assets/samples/README.md")]
    return "\n\n".join(own + [f"==== {', '.join(names)}\n\n{text}" for text, names in holders.items()])


def build_wheel(tools: Path, licences: str) -> bytes:
    """Returns the program in it."""
    if not (tools / "bin/wheel").exists():
        run(sys.executable, "-m", "venv", tools)
        run(tools / "bin/pip", "install", "--quiet", "maturin>=1.9,<2", "wheel")
    with tempfile.TemporaryDirectory() as folder:
        run(tools / "bin/maturin", "build", "--release", "--locked", "--strip", "--out", folder)
        (wheel,) = Path(folder).glob("*.whl")
        with ZipFile(wheel) as archive:
            program = archive.read(next(name for name in archive.namelist() if name.endswith("/scripts/nearwalk")))
        run(tools / "bin/wheel", "unpack", wheel, cwd=wheel.parent)
        (info,) = wheel.parent.glob("*/*.dist-info")
        write(info / "licenses/NOTICES", licences)
        run(tools / "bin/wheel", "pack", "--dest-dir", DIST, info.parent)
    return program


def lay_out(prefix: Path, program: bytes, licences: str) -> None:
    binary, share = prefix / "bin/nearwalk", prefix / "share"
    write(binary, program)
    binary.chmod(0o755)
    for source, folder in [
        ("packaging/nearwalk.desktop", "applications"),
        ("packaging/nearwalk.xml", "mime/packages"),
        ("assets/nearwalk.svg", "icons/hicolor/scalable/apps"),
        ("README.md", "doc/nearwalk"),
    ]:
        write(share / folder / Path(source).name, (ROOT / source).read_bytes())
    shutil.copytree(ROOT / "docs", share / "doc/nearwalk/docs", ignore=shutil.ignore_patterns("make"))
    write(share / "doc/nearwalk/copyright", licences)
    for shell, path in COMPLETIONS.items():
        write(share / path, run(binary, "completions", shell))
    with tempfile.TemporaryDirectory() as pages:
        run(binary, "manual", pages)
        for page in Path(pages).iterdir():
            write(share / f"man/man1/{page.name}.gz", gzip.compress(page.read_bytes(), mtime=0))


def build_deb(stage: Path, crate: dict[str, Any]) -> None:
    # dpkg-shlibdeps runs only beside a debian/control.
    write(stage.parent / "debian/control", "")
    depends = run("dpkg-shlibdeps", "-O", stage / "usr/bin/nearwalk", cwd=stage.parent).strip().split("=", 1)[1]
    fields = {
        "Package": "nearwalk",
        "Version": crate["version"],
        "Architecture": run("dpkg", "--print-architecture").strip(),
        "Maintainer": os.environ.get("DEB_MAINTAINER", "The nearwalk developers"),
        "Installed-Size": sum(file.stat().st_size for file in stage.rglob("*")) // 1024,
        "Depends": depends,
        "Recommends": FOR_THE_WINDOW,
        "Section": "science",
        "Priority": "optional",
        "Description": f"explorer for graphs too large to draw\n {crate['description'].split(': ')[1].capitalize()}.",
    }
    write(stage / "DEBIAN/control", "".join(f"{name}: {value}\n" for name, value in fields.items()))
    run("dpkg-deb", "--root-owner-group", "--build", stage, DIST)


def main() -> None:
    os.umask(0o022)
    metadata = json.loads(run("cargo", "metadata", "--locked", "--format-version", "1"))
    crate = next(crate for crate in metadata["packages"] if crate["name"] == "nearwalk")
    shutil.rmtree(DIST, ignore_errors=True)
    DIST.mkdir()
    licences = notices(metadata["packages"])
    program = build_wheel(Path(metadata["target_directory"]) / "packaging", licences)
    with tempfile.TemporaryDirectory() as folder:
        stage, name = Path(folder) / "stage", f"nearwalk-{crate['version']}-linux-{os.uname().machine}"
        lay_out(stage / "usr", program, licences)
        run("tar", "--owner=0", "--group=0", f"--transform=s/^usr/{name}/", "-czf", DIST / f"{name}.tar.gz", "usr", cwd=stage)
        build_deb(stage, crate)
    for package in sorted(DIST.iterdir()):
        print(f"{package.relative_to(ROOT)}  {package.stat().st_size / 2**20:.0f} MiB")


if __name__ == "__main__":
    main()
