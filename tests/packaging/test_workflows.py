"""The workflows that `init --ci` writes: held against the services' schemas, and their shell steps run here."""

import json
import os
import re
import shutil

import pytest
import yaml
from conftest import BINARY, TOP, run

FILES = {"github": ".github/workflows/pages.yml", "gitlab": ".gitlab-ci.yml"}
SCHEMAS = {"github": "vendor.github-workflows", "gitlab": "vendor.gitlab-ci"}
PAGES_URL = "https://pages.example/kiln"
both = pytest.mark.parametrize("service", FILES)


def commit(repository, files):
    for name, text in files.items():
        (repository / name).parent.mkdir(parents=True, exist_ok=True)
        (repository / name).write_text(text)
    run("git", "add", "-A", cwd=repository)
    run("git", "commit", "-m", "change", cwd=repository)
    return run("git", "rev-parse", "HEAD", cwd=repository).stdout.strip()


def repository_with(tmp_path, files, branch="main"):
    repository = tmp_path / "origin"
    run("git", "init", "-b", branch, repository)
    commit(repository, files)
    return repository


def init(repository, service, install_from="https://example.com/mdtiles"):
    log = run(BINARY, "init", "--ci", service, "--install-from", install_from, cwd=repository).stderr
    run("check-jsonschema", "--builtin-schema", SCHEMAS[service], repository / FILES[service])
    return yaml.safe_load((repository / FILES[service]).read_text()), log


def expanded(text, values):
    return re.sub(r"\$\{\{ (.*?) \}\}", lambda expression: values[expression[1]], text)


def run_github(workflow, origin, tmp_path, base, env):
    """Stands in for the runner: it knows the few expressions and actions that the workflow uses."""
    work, files = tmp_path / "work", {name: tmp_path / name for name in ("GITHUB_PATH", "GITHUB_OUTPUT", "GITHUB_STEP_SUMMARY")}
    work.mkdir()
    for file in files.values():
        file.touch()
    for step in workflow["jobs"]["build"]["steps"]:
        compiled = files["GITHUB_OUTPUT"].read_text().removeprefix("commit=").strip()
        values = {
            "vars.MDTILES_GIT || env.DEFAULT_MDTILES_GIT": workflow["env"]["DEFAULT_MDTILES_GIT"],
            "runner.temp": str(tmp_path / "temp"),
            "steps.pages.outputs.base_url": PAGES_URL,
            "steps.download.outputs.commit": compiled,
            "steps.download.outputs.commit && steps.cache.outputs.cache-hit != 'true'": compiled,
            "github.event_name == 'pull_request'": base,
            "github.event_name != 'pull_request'": not base,
            None: True,
        }
        if not values[step.get("if")]:
            continue
        if step.get("uses", "").startswith("actions/checkout"):
            depth = step["with"]["fetch-depth"]
            run("git", "clone", *([f"--depth={depth}"] if depth else []), f"file://{origin}", work)
        elif "run" in step:
            own = {key: expanded(text, values) for key, text in step.get("env", {}).items()}
            path = os.pathsep.join([*files["GITHUB_PATH"].read_text().split(), env["PATH"]])
            variables = workflow["env"] | own | env | {name: str(file) for name, file in files.items()} | {"PATH": path}
            done = run("bash", "-e", "-c", step["run"], cwd=work, env=variables, status=None)
            if done.returncode:
                break
    return done


def run_gitlab(pipeline, origin, tmp_path, base, env):
    work, job = tmp_path / "work", pipeline["check-docs" if base else "deploy-pages"]
    shared = pipeline[job["extends"]]
    run("git", "clone", *([] if shared["variables"]["GIT_DEPTH"] == "0" else ["--depth=1"]), f"file://{origin}", work)
    given = {"CI_PROJECT_DIR": str(work), "CI_PAGES_URL": PAGES_URL, "CI_MERGE_REQUEST_DIFF_BASE_SHA": base}
    script = "\n".join(shared["before_script"] + job["script"])
    return run("bash", "-eo", "pipefail", "-c", script, cwd=work, env=pipeline["variables"] | given | env, status=None)


def run_job(service, origin, tmp_path, install_from, base=""):
    """Cargo is a script that notes where it was called and installs the binary at hand."""
    workflow, _ = init(origin, service, install_from)
    tools = tmp_path / "tools"
    tools.mkdir()
    cargo = f'ls -A > {tmp_path}/cargo-saw\nwhile [ "$1" != --root ]; do shift; done\ncp {BINARY} "$2/bin/mdtiles"'
    for name, script in {"cargo": cargo, "rustup": ""}.items():
        (tools / name).write_text(f"#!/bin/sh\n{script}\n")
        (tools / name).chmod(0o755)
    runner = run_github if service == "github" else run_gitlab
    return runner(workflow, origin, tmp_path, base, {"PATH": f"{tools}{os.pathsep}{os.environ['PATH']}"})


@both
def test_a_release_is_downloaded_and_builds_the_site(service, release, tmp_path):
    origin = repository_with(tmp_path, {"README.md": "# Kiln"})
    done = run_job(service, origin, tmp_path, f"{release.host}/mdtiles.git")
    assert done.returncode == 0, done.stderr
    assert f"<loc>{PAGES_URL}/</loc>" in (tmp_path / "work/_site/sitemap.xml").read_text()
    assert not (tmp_path / "cargo-saw").exists()


@both
def test_a_project_is_imported_with_its_own_address_and_its_history(service, release, tmp_path):
    config = "site_name: Kiln\nsite_url: https://own.example/\nplugins: [git-revision-date]"
    origin = repository_with(tmp_path, {"mkdocs.yml": config, "docs/a.md": "# A"})
    for number in range(3):
        commit(origin, {"docs/index.md": f"# Home {number}"})
    done = run_job(service, origin, tmp_path, f"{release.host}/mdtiles")
    assert done.returncode == 0, done.stderr
    assert "<loc>https://own.example/a/</loc><lastmod>" in (tmp_path / "work/_site/sitemap.xml").read_text()


@both
def test_an_archive_with_another_checksum_is_not_run(service, release, tmp_path):
    folder = release.root / service / "releases/latest/download"
    shutil.copytree(release.folder, folder)
    with next(folder.glob("*.tar.gz")).open("ab") as archive:
        archive.write(b"\0")
    done = run_job(service, repository_with(tmp_path, {"README.md": ""}), tmp_path, f"{release.host}/{service}")
    assert done.returncode != 0 and "FAILED" in done.stdout
    assert not list(tmp_path.glob("**/bin/mdtiles"))


@both
def test_without_a_release_it_is_compiled_away_from_the_user_s_toolchain_file(service, tmp_path):
    origin = repository_with(tmp_path, {"README.md": "# Kiln", "rust-toolchain.toml": ""})
    done = run_job(service, origin, tmp_path, f"file://{origin}")
    assert done.returncode == 0 and (tmp_path / "work/_site/index.html").exists(), done.stderr
    assert "rust-toolchain.toml" not in (tmp_path / "cargo-saw").read_text()


@both
def test_a_request_fails_for_what_it_breaks_and_lists_all_of_it(service, release, tmp_path):
    origin = repository_with(tmp_path, {"README.md": "[old](old.md)"})
    base = run("git", "rev-parse", "HEAD", cwd=origin).stdout.strip()
    commit(origin, {"a.md": "\n".join(f"[new](new{number}.md)" for number in range(12))})
    done = run_job(service, origin, tmp_path, f"{release.host}/mdtiles", base)
    assert done.returncode == 1, done.stderr
    if service == "github":
        summary = (tmp_path / "GITHUB_STEP_SUMMARY").read_text()
        assert summary.count("broken-link") == 12 and "old.md" not in summary and "::a.md:12: " in done.stdout
    else:
        report = json.loads((tmp_path / "work/code-quality.json").read_text())
        assert [it["location"] for it in report] == [{"path": "a.md", "lines": {"begin": line}} for line in range(1, 13)]


def test_lfs_and_submodules_are_fetched_when_the_repository_has_them(tmp_path):
    origin = repository_with(tmp_path, {"README.md": "", "img/.gitattributes": "*.png filter=lfs", ".gitmodules": ""})
    steps = init(origin, "github")[0]["jobs"]["build"]["steps"]
    checkout = next(step["with"] for step in steps if "checkout" in step.get("uses", ""))
    assert (checkout["lfs"], checkout["submodules"], checkout["fetch-depth"]) == (True, "recursive", 2)
    assert init(origin, "gitlab")[0][".mdtiles"]["variables"]["GIT_SUBMODULE_STRATEGY"] == "recursive"


@pytest.mark.parametrize(("first", "chosen"), [("master", "master"), ("experiment", "main")])
def test_a_feature_branch_is_not_taken_for_the_default(first, chosen, tmp_path):
    origin = repository_with(tmp_path, {"README.md": ""}, first)
    run("git", "switch", "-c", "feature", cwd=origin)
    workflow, log = init(origin, "github")
    # To YAML 1.1, `on` is true.
    assert workflow[True]["push"]["branches"] == [chosen] and f"`{chosen}`" in log


def test_the_project_s_own_workflows_fit_the_schema():
    run("check-jsonschema", "--builtin-schema", SCHEMAS["github"], *(TOP / ".github/workflows").glob("*.yml"))


def test_the_pre_commit_hook_reports_only_what_a_commit_breaks(tmp_path):
    run("pre-commit", "validate-manifest", TOP / ".pre-commit-hooks.yaml", env={"PRE_COMMIT_HOME": str(tmp_path / "home")})
    origin = repository_with(tmp_path, {"README.md": "[old](old.md)"})
    hooks = yaml.safe_load((TOP / ".pre-commit-hooks.yaml").read_text())
    (tmp_path / "hooks.yaml").write_text(yaml.safe_dump({"repos": [{"repo": "local", "hooks": hooks[1:]}]}))
    env = {"PATH": f"{BINARY.parent}{os.pathsep}{os.environ['PATH']}", "PRE_COMMIT_HOME": str(tmp_path / "home")}
    for text, status in [("fine", 0), ("[new](new.md)", 1)]:
        (origin / "a.md").write_text(text)
        run("git", "add", "a.md", cwd=origin)
        run("pre-commit", "run", "--config", tmp_path / "hooks.yaml", cwd=origin, env=env, status=status)
