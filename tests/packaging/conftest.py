"""A release of the binary, served on the loopback address."""

import functools
import http.server
import os
import platform
import subprocess
import threading
import tomllib
from pathlib import Path
from types import SimpleNamespace

import pytest

TOP = Path(__file__).resolve().parents[2]
BINARY = Path(os.environ.get("MDTILES", TOP / "target/release/mdtiles")).resolve()
VERSION = tomllib.loads((TOP / "Cargo.toml").read_text())["package"]["version"]


def run(*command, cwd=None, env=None, status=0):
    own = {name: value for name, value in os.environ.items() if not name.startswith(("GIT", "CI_", "MDTILES"))}
    own |= {"GIT_ALLOW_PROTOCOL": "file", "GIT_CONFIG_GLOBAL": os.devnull, "NO_PROXY": "127.0.0.1", "no_proxy": "127.0.0.1"}
    for who in ("AUTHOR", "COMMITTER"):
        own |= {f"GIT_{who}_NAME": "test", f"GIT_{who}_EMAIL": "test@example.com"}
    done = subprocess.run(command, cwd=cwd, env=own | (env or {}), capture_output=True, text=True)
    assert status is None or done.returncode == status, done.stdout + done.stderr
    return done


class QuietHandler(http.server.SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass


@pytest.fixture(scope="session")
def release(tmp_path_factory):
    root = tmp_path_factory.mktemp("host")
    server = http.server.ThreadingHTTPServer(("127.0.0.1", 0), functools.partial(QuietHandler, directory=root))
    threading.Thread(target=server.serve_forever, daemon=True).start()
    host, path = f"http://127.0.0.1:{server.server_port}", "mdtiles/releases/latest/download"
    # This binary was built on this system, not in the release's container.
    glibc = platform.libc_ver()[1]
    target = f"{platform.machine()}-unknown-linux-gnu={BINARY}"
    run(TOP / "scripts/pack.py", "--output", root / path, "--url", f"{host}/{path}", "--glibc", glibc, target)
    yield SimpleNamespace(host=host, root=root, folder=root / path, url=f"{host}/{path}")
    server.shutdown()
