#!/usr/bin/env python3
"""From a fresh checkout: set everything up, then serve the demo or run the tests.

    python3 scripts/run.py demo [options of `weldqa serve`]
    python3 scripts/run.py test [options of pytest]
    python3 scripts/run.py setup

Python packages go into .venv. Pango and, for the tests, Chromium are installed if that takes no password.
"""

import hashlib
import os
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")

INSTALLERS = {
    "apt-get": ["apt-get", "install", "-y", "-qq", "--no-install-recommends", "-o", "DPkg::Lock::Timeout=300"],
    "dnf": ["dnf", "install", "-y"],
    "pacman": ["pacman", "-S", "--noconfirm", "--needed"],
    "apk": ["apk", "add"],
    "brew": ["brew", "install"],
}
PACKAGES = {
    "Pango": {
        "apt-get": "libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0 fonts-liberation fonts-dejavu-core",
        "dnf": "pango liberation-sans-fonts dejavu-sans-fonts",
        "pacman": "pango ttf-liberation ttf-dejavu",
        "apk": "pango harfbuzz-subset font-liberation font-dejavu",
        "brew": "pango",
    },
    "Chromium": {**dict.fromkeys(("apt-get", "dnf", "pacman", "apk"), "chromium"), "brew": "--cask google-chrome"},
}
BY_HAND = {
    "Pango": "On Windows: install MSYS2, run `pacman -S mingw-w64-x86_64-pango` in it, and set "
    r"WEASYPRINT_DLL_DIRECTORIES to C:\msys64\mingw64\bin.",
    "Chromium": "Install Chromium or Chrome, and set WELDQA_CHROMIUM to its path.",
}
BROWSERS = (
    "chromium",
    "chromium-browser",
    "google-chrome",
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    r"C:\Program Files\Google\Chrome\Application\chrome.exe",
)


def succeeds(*command: object, quiet: bool = False) -> bool:
    output = subprocess.DEVNULL if quiet else None
    environment = {**os.environ, "DEBIAN_FRONTEND": "noninteractive"}
    run = subprocess.run(list(map(str, command)), cwd=ROOT, env=environment, stdout=output, stderr=output)
    return run.returncode == 0


def install_python_packages(target: str) -> None:
    if not (PYTHON.exists() and succeeds(PYTHON, "-c", "import pip", quiet=True)):
        make = (sys.executable, "-m", "venv", "--clear", VENV)
        # Debian and Ubuntu ship Python without the part that puts pip into a new environment.
        venv_package = {"apt-get": f"python{sys.version_info.major}.{sys.version_info.minor}-venv"}
        if not (succeeds(*make, quiet=True) or (install_system("venv", venv_package) and succeeds(*make))):
            sys.exit("Could not make the virtual environment .venv.")
    wanted = (ROOT / "pyproject.toml").read_bytes() + (ROOT / "constraints.txt").read_bytes() + bytes(ROOT)
    stamp = VENV / f"installed-{hashlib.sha256(wanted + target.encode()).hexdigest()[:16]}"
    if not stamp.exists():
        print("Installing the Python packages into .venv; the first time takes a minute or two.", flush=True)
        if not succeeds(PYTHON, "-m", "pip", "install", "--quiet", "-c", "constraints.txt", "-e", target):
            sys.exit("pip could not install the packages; its message is above.")
        stamp.touch()


def install_system(name: str, packages: "dict[str, str]") -> bool:
    """Install with the system's package manager, or else say exactly how."""
    manager = next((name for name in packages if shutil.which(name)), None)
    if manager is None:
        print(f"{name} is missing. {BY_HAND.get(name, '')}", flush=True)
        return False
    command = [*INSTALLERS[manager], *packages[manager].split()]
    sudo = [] if manager == "brew" or os.geteuid() == 0 else ["sudo", "-n"]
    if not sudo or (shutil.which("sudo") and succeeds(*sudo, "true", quiet=True)):
        print(f"Installing {name}.", flush=True)
        if manager == "apt-get":
            succeeds(*sudo, "apt-get", "update", "-qq", quiet=True)
        if succeeds(*sudo, *command, quiet=True):
            return True
    print(f"{name} is missing. Install it with:\n    {' '.join(sudo[:1] + command)}", flush=True)
    return False


def ensure_pango() -> None:
    if not succeeds(PYTHON, "-c", "import weasyprint", quiet=True) and not install_system("Pango", PACKAGES["Pango"]):
        print("Until then, everything but printing works.", flush=True)


def find_browser() -> str:
    return next(filter(None, map(shutil.which, (os.environ.get("WELDQA_CHROMIUM", ""), *BROWSERS))), "")


def main() -> None:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit(f"weldqa needs Python 3.11 or later; this is {sys.version.split()[0]}.")
    task = "".join(sys.argv[1:2])
    options = sys.argv[2:]
    if task not in ("demo", "test", "setup"):
        sys.exit(__doc__)
    install_python_packages("." if task == "demo" else ".[dev]")
    ensure_pango()
    if task != "demo" and not find_browser() and not install_system("Chromium", PACKAGES["Chromium"]):
        print("Until then, the browser tests are skipped.", flush=True)
    if task == "setup":
        return
    tests = ["pytest", "--numprocesses=auto", "--maxprocesses=4", "--dist=worksteal"]
    module = ["weldqa", "serve", "--demo"] if task == "demo" else tests
    command = [str(PYTHON), "-m", *module, *options]
    os.chdir(ROOT)
    if os.name == "nt":
        sys.exit(subprocess.call(command))
    os.execv(command[0], command)  # so that signals reach the server itself


if __name__ == "__main__":
    main()
