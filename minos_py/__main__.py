"""`python -m minos_py` is the `minos` command."""

from minos_py.cli.entry import main

if __name__ == "__main__":
    main()
