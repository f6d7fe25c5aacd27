import os
import subprocess
import sys

import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")
os.environ["MINOS_TRACEBACK"] = "1"  # a bug must fail a test, not become a status
os.environ.pop("COLUMNS", None)  # tables would be laid out for the terminal of the test run


@pytest.fixture
def minos(tmp_path):
    """Run the command in a scratch folder, and fail on a traceback or a crash."""

    def run(*arguments, input=None, env=None, cwd=tmp_path):
        process = subprocess.run(
            [sys.executable, "-m", "minos_py", *map(str, arguments)],
            input=input,
            env={**os.environ, **(env or {})},
            cwd=cwd,
            capture_output=True,
            encoding="utf-8",
            timeout=300,
        )
        assert "Traceback" not in process.stderr and process.returncode >= 0, process.stderr
        return process

    return run
