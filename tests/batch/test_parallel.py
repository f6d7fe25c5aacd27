import json
import re
import subprocess
from pathlib import Path

from command import (
    DIET,
    INFEASIBLE,
    ROSENBROCK,
    TRANSPORT,
    blocks,
    command,
    packing_problem,
    read,
    solve,
    untimed,
    write,
)

from minos_py.batch import worker
from minos_py.batch.job import Wishes
from minos_py.batch.plan import Request, plan
from minos_py.batch.schedule import dependencies

NONLINEAR = "MPS file banana.mps;Nonlinear variables 2;Functions file"


def test_a_parallel_run_writes_what_a_serial_one_does(monkeypatch):
    packing_problem("pack.mps", 100), write("never.mps", INFEASIBLE)
    specs = blocks(
        "MPS file pack.mps;New basis file 11;Print file 9",
        f"MPS file {DIET};Elastic mode 1",
        "MPS file pack.mps;Old basis file 11;Punch file 12",
        "MPS file never.mps",
        "MPS file missing.mps",
        f"MPS file {TRANSPORT};New basis file 11",
    )
    runs = []
    for folder, flags in (("serial", ()), ("parallel", ("--jobs", 3))):
        Path(folder).mkdir(), monkeypatch.chdir(folder)
        outputs = ("--output-dir", "out", "--json", "a.json", "--csv", "a.csv")
        finished = command("solve", "--specs", f"../{specs}", "-o", "Timing 0", *outputs, *flags)
        results = untimed(json.loads(read("a.json")))
        paths = [path for path in Path().rglob("*.*") if path.suffix not in ("", ".json")]
        screen = re.sub(r" +\d+\.\d{3}\n", "\n", finished.out)
        runs.append((finished.code, screen, finished.err, results, {p: read(p) for p in paths}))
        monkeypatch.chdir("..")
    assert runs[0] == runs[1]
    assert finished.code == 3 and results[2]["iterations"]["minor"] == 0


def test_a_job_waits_for_exactly_those_that_share_its_files():
    specs = blocks(
        "New 11", "Old 11", "Old basis ./fort.11;Punch 12", "Dump 13", "New 11", "Punch 12"
    )
    jobs = plan(Request(problems=[DIET], specs=specs), Wishes())
    assert dependencies(jobs) == [set(), {0}, {0}, set(), {0, 1, 2}, {2}]


def test_a_crash_or_a_hang_fails_its_own_problem_alone(monkeypatch):
    monkeypatch.setattr(worker, "GRACE", 2.0)
    write("banana.mps", ROSENBROCK)
    write("crash.c", "void funobj_(void) { __builtin_trap(); }")
    write("hang.c", "#include <unistd.h>\nvoid funobj_(void) { for (;;) pause(); }")
    for name in ("crash", "hang"):
        subprocess.run(["cc", "-shared", "-fPIC", "-o", f"{name}.so", f"{name}.c"], check=True)
    specs = blocks(f"{NONLINEAR} hang.so;Time limit 1", f"{NONLINEAR} crash.so", f"MPS file {DIET}")
    hung, crashed, spared = solve("--specs", specs, "--jobs", 2).results
    assert (hung["status"], crashed["status"], spared["status"]) == ("limit", "error", "optimal")
    assert "signal" in crashed["message"]


def test_functions_cannot_end_a_batch_that_did_not_ask_for_workers():
    write("banana.mps", ROSENBROCK), write("leave.py", "import os\nos._exit(7)\n")
    left, spared = solve("--specs", blocks(f"{NONLINEAR} leave.py", f"MPS file {DIET}")).results
    assert "code 7" in left["message"] and spared["status"] == "optimal"


def test_a_worker_imports_nothing_from_the_working_directory():
    write("pickle.py", "open('ran', 'w')"), write("numpy.py", "open('ran', 'w')")
    assert solve(DIET, "--jobs", 1).code == 0 and not Path("ran").exists()


def test_a_basis_on_standard_input_reaches_every_worker(minos):
    solve(DIET, "--new-basis", "diet.bas")
    flags = "--old-basis", "-", "--jobs", 2, "--json", "-"
    finished = minos("solve", DIET, DIET, *flags, input=read("diet.bas"))
    assert finished.returncode == 0
    assert [result["iterations"]["minor"] for result in json.loads(finished.stdout)] == [0, 0]
