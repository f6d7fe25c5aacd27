"""Run this to rewrite docs/options.md after a change to the option table."""

import subprocess
import sys
from pathlib import Path

PAGE = Path(__file__).parents[3] / "docs" / "options.md"


def current_page():
    introduction = PAGE.read_text(encoding="utf-8").partition("-->\n")[0]
    command = [sys.executable, "-m", "minos_py", "options", "--markdown"]
    return f"{introduction}-->\n\n{subprocess.check_output(command, encoding='utf-8')}"


if __name__ == "__main__":
    PAGE.write_text(current_page(), encoding="utf-8")
