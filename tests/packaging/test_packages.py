"""Each package is installed outside the checkout, and builds the manual."""

import json
import shutil
import sys
import tarfile
import zipfile

import pytest
from conftest import BINARY, TOP, VERSION, run


def works(tmp_path, *command, env=None):
    shutil.copytree(TOP / "docs", tmp_path / "docs")
    run(*command, "build", "docs", "--strict", cwd=tmp_path, env=env)
    assert "<h1" in (tmp_path / "docs/_site/moving.html").read_text()
    assert run(*command, "licenses", cwd=tmp_path, env=env).stdout == (TOP / "NOTICES.txt").read_text()
    run(*command, "build", "nowhere", cwd=tmp_path, env=env, status=2)


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    run("pip", "wheel", "--no-deps", "--wheel-dir", folder, ".", cwd=TOP)
    return next(folder.glob("*.whl"))


def test_pip_installs_the_wheel(wheel, tmp_path):
    assert any(name.endswith("/NOTICES.txt") for name in zipfile.ZipFile(wheel).namelist())
    run(sys.executable, "-m", "venv", "--without-pip", tmp_path / "venv")
    run("pip", "--python", tmp_path / "venv/bin/python", "install", "--no-index", wheel)
    works(tmp_path, tmp_path / "venv/bin/mdtiles")


def test_uvx_runs_the_wheel(wheel, tmp_path):
    env = {"UV_CACHE_DIR": str(tmp_path / "cache"), "UV_OFFLINE": "1", "UV_PYTHON": sys.executable}
    works(tmp_path, "uvx", "--no-index", "--from", wheel, "mdtiles", env=env)


def npm_install(release, tmp_path, *flags):
    (tmp_path / "package.json").write_text("{}")
    package = f"{release.url}/mdtiles-{VERSION}.tgz"
    run("npm", "install", "--no-audit", "--cache", tmp_path / "cache", *flags, package, cwd=tmp_path)
    return tmp_path / "node_modules/.bin/mdtiles"


def test_npm_installs_the_launcher_and_a_binary(release, tmp_path):
    works(tmp_path, npm_install(release, tmp_path))
    packages = list((tmp_path / "node_modules").glob("mdtiles*"))
    assert len(packages) == 2
    for package in packages:
        manifest = json.loads((package / "package.json").read_text())
        assert "scripts" not in manifest and (package / "NOTICES.txt").exists()
        assert all(source.startswith(release.url) for source in manifest.get("optionalDependencies", {}).values())


def test_the_launcher_says_when_its_binary_is_missing(release, tmp_path):
    assert "optional dependencies" in run(npm_install(release, tmp_path, "--omit=optional"), status=2).stderr


def test_the_archive(release, tmp_path):
    run("sha256sum", "--check", "SHA256SUMS", cwd=release.folder)
    with tarfile.open(next(release.folder.glob("*.tar.gz"))) as archive:
        archive.extractall(tmp_path / "unpacked", filter="data")
    folder = next((tmp_path / "unpacked").iterdir())
    assert (folder / "NOTICES.txt").exists()
    works(tmp_path, folder / "mdtiles")


def test_a_binary_that_needs_a_newer_glibc_is_refused(tmp_path):
    flags = ["--output", tmp_path, "--url", "unused", "--glibc", "2.1", f"x86_64-unknown-linux-gnu={BINARY}"]
    assert "needs glibc" in run(TOP / "scripts/pack.py", *flags, status=1).stderr
