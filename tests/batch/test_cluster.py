"""A real Dask cluster on loopback. Its workers' folder is not the user's."""

import contextlib
import json
import os
import socket
import subprocess
import sys
import time
from pathlib import Path

import pytest
from command import (
    DIET,
    ROSENBROCK,
    TRANSPORT,
    blocks,
    command,
    read,
    solve,
    start,
    untimed,
    write,
)

from minos_py.batch import cluster

distributed = pytest.importorskip("distributed")

FUNCTIONS = """import os, time
def funobj(x):
    if os.path.exists({trigger!r}):
        {action}
    return (x[0] - 1) ** 2 + x[1] ** 2
"""
NONLINEAR = "MPS file banana.mps;Nonlinear variables 2;Functions file f.py"


@pytest.fixture(scope="module")
def address(tmp_path_factory):
    folder = tmp_path_factory.mktemp("cluster")
    settings = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "protocol": "tcp"}
    with contextlib.ExitStack() as stack:
        local = stack.enter_context(distributed.LocalCluster(n_workers=0, **settings))
        line = [sys.executable, "-m", "dask", "worker", local.scheduler_address, "--no-nanny"]
        line += ["--nthreads", "1", "--host", "127.0.0.1", "--no-dashboard"]
        line += ["--dashboard-address", "127.0.0.1:0"]
        environment = {**os.environ, "TMPDIR": str(folder)}
        for _ in range(2):
            worker = subprocess.Popen(line, cwd=folder, env=environment, stderr=subprocess.DEVNULL)
            stack.enter_context(worker)
            stack.callback(worker.kill)
        with distributed.Client(local, set_as_default=False) as client:
            client.wait_for_workers(2, timeout=200)
        yield local.scheduler_address


def write_model(action):
    write("banana.mps", ROSENBROCK)
    write("f.py", FUNCTIONS.format(trigger=os.path.abspath("armed"), action=action))


def test_a_cluster_gives_the_serial_results_though_a_worker_is_killed(address):
    write_model(f"os.unlink({os.path.abspath('armed')!r}); os.kill(os.getppid(), 9); os._exit(1)")
    write("sub/doubtful.mps", read(DIET).replace("BREAD     FAT ", "BREAD     SALT"))
    specs = blocks(
        "MPS file sub/doubtful.mps;New basis 11;Print file 9",
        NONLINEAR,
        "MPS file sub/doubtful.mps;Old basis 11",
        "MPS file missing.mps",
        f"MPS file {TRANSPORT}",
    )
    runs = []
    for flags in ((), ("--scheduler", address)):
        finished = solve("--specs", specs, "--output-dir", "out", "-o", "Timing 0", *flags)
        paths = [*Path().glob("fort.*"), *Path("out").glob("[!.]*")]
        runs.append((finished.err, untimed(finished.results), {path: read(path) for path in paths}))
        for path in paths:
            path.unlink()
        assert not Path("armed").exists()
        write("armed", "")
    assert runs[0] == runs[1]


def test_a_signal_reaches_the_cluster_and_the_files_come_back(address):
    os.mkfifo("begun")
    begun, armed = os.path.abspath("begun"), os.path.abspath(write("armed", ""))
    write_model(f"float(x[0]); os.unlink({armed!r}); open({begun!r}, 'w'); time.sleep(250)")
    flags = ("--scheduler", address, "--json", "a.json", "--output-dir", "out")
    process = start("--specs", blocks(NONLINEAR), *flags)
    read("begun")
    process.terminate()
    errors = process.communicate(timeout=200)[1]
    assert (process.returncode, errors) == (130, b"")
    assert json.loads(read("a.json"))[0]["status"] == "interrupted"
    assert "EXIT -- interrupted" in read("out/banana.lst")


def test_no_scheduler_is_a_clear_error(monkeypatch):
    monkeypatch.setattr(cluster, "_CONNECT_SECONDS", 0.2)
    with socket.socket() as silent:
        silent.bind(("127.0.0.1", 0))
        finished = command("solve", DIET, "--scheduler", f"127.0.0.1:{silent.getsockname()[1]}")
    assert finished.code == 2 and "dask scheduler" in finished.err


def test_the_loss_of_the_last_worker_and_of_the_scheduler_is_told():
    write_model("float(x[0]); time.sleep(0.1)")
    write("armed", "")
    settings = {"host": "127.0.0.1", "dashboard_address": None, "protocol": "tcp"}
    with distributed.LocalCluster(n_workers=1, processes=False, **settings) as local:
        process = start("--specs", blocks(NONLINEAR), "--scheduler", local.scheduler_address, "-q")
        while not local.scheduler.tasks and process.poll() is None:
            time.sleep(0.05)
        local.scale(0)
        assert b"has no workers" in process.stderr.readline()
    errors = process.communicate(timeout=200)[1].decode()
    assert process.returncode == 1 and errors.count("\n") == 1 and "is gone" in errors
