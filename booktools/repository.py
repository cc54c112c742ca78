"""Find the repository's address at build time, and add the Binder and source buttons for it."""

import os
import re
import subprocess
from collections.abc import Mapping
from pathlib import Path

from sphinx.application import Sphinx
from sphinx.config import Config
from sphinx.errors import ConfigError
from sphinx.util.typing import ExtensionMetadata

# The hosts for which the theme can write both links. A user name or token is left behind.
ADDRESS = re.compile(
    r"(?:\w+://)?(?:[^/]*@)?(github\.com|gitlab\.com)(?::\d+/|[:/])([\w.-]+/[\w.-]+?)(?:\.git)?/?"
)


def web_address(remote: str) -> str | None:
    """The web page of a git remote, or None unless it is on GitHub or GitLab.

    >>> web_address("git@github.com:owner/name.git")
    'https://github.com/owner/name'
    """
    match = ADDRESS.fullmatch(remote.strip())
    return f"https://{match[1]}/{match[2]}" if match else None


def find_repository(folder: Path, environment: Mapping[str, str]) -> str | None:
    """The address from HRE_REPOSITORY, else from GitHub Actions, else from the remote origin."""
    if "HRE_REPOSITORY" in environment:
        given = environment["HRE_REPOSITORY"]
        if given and not web_address(given):
            raise ConfigError("HRE_REPOSITORY must be empty, or a repository on GitHub or GitLab.")
        return web_address(given)
    if name := environment.get("GITHUB_REPOSITORY"):
        return web_address(f"{environment.get('GITHUB_SERVER_URL', 'https://github.com')}/{name}")
    try:
        command = ["git", "config", "--get", "remote.origin.url"]
        return web_address(subprocess.check_output(command, cwd=folder, text=True))
    except (FileNotFoundError, subprocess.CalledProcessError):  # no git, or no remote
        return None


def add_buttons(app: Sphinx, config: Config) -> None:
    if address := find_repository(Path(app.srcdir), os.environ):
        options = config.html_theme_options
        options.update(repository_url=address, use_repository_button=True, use_source_button=True)
        options["launch_buttons"].update(
            binderhub_url="https://mybinder.org", notebook_interface="jupyterlab"
        )


def setup(app: Sphinx) -> ExtensionMetadata:
    app.connect("config-inited", add_buttons)
    return {"parallel_read_safe": True}
