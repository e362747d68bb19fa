import csv
import os
import signal
import subprocess
import time

import pytest

import visualcsp
from tests.cli.runner import COMMAND, cli
from visualcsp import Stats
from visualcsp.experiment.running import Row
from visualcsp.experiment.summary import median_of

SMALL = ["--random", "n=9,d=4", "--from", "0.1", "--to", "0.9", "--steps", "5", "--trials", "5"]


def sheet(path):
    with open(path, encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def test_the_peak_shows_and_workers_change_nothing(tmp_path):
    one, three = (cli("experiment", *SMALL, "--workers", n, cwd=tmp_path) for n in (1, 3))
    assert one.stdout == three.stdout and "log scale" in one.stdout
    assert (tmp_path / "experiment.csv").read_bytes() == (
        tmp_path / "experiment-2.csv"
    ).read_bytes()
    bt = [int(line.split()[2].replace(",", "")) for line in one.stdout.splitlines()[2:7]]
    assert max(bt[1:4]) > 2 * max(bt[0], bt[4])
    rows = sheet(tmp_path / "experiment.csv")
    assert len(rows) == 5 * 5 * 3
    again = visualcsp.solve(rows[40]["puzzle"], algorithm=rows[40]["run"])
    assert (again.status, again.stats.checks) == (rows[40]["status"], int(rows[40]["checks"]))


@pytest.mark.parametrize(
    ("runs", "told"),
    [
        ([(1, "solved"), (5, "inconsistent"), (9, "limit")], "5 (1*)"),
        ([(1, "solved"), (9, "limit"), (9, "limit")], "≥9 (2*)"),
        ([(1, "solved"), (9, "limit")], "≥5 (1*)"),
        ([(7, "solved"), (8, "solved"), (2, "limit")], "≥7 (1*)"),
        ([(1, "solved"), (2, "solved"), (0, "refused")], "1.5"),
    ],
)
def test_a_run_at_its_limit_is_never_taken_as_finished(runs, told):
    rows = [Row(0, None, status, Stats(checks=checks), "") for checks, status in runs]
    assert str(median_of(rows, "checks")) == told


def test_files_limits_refusals_and_names_that_stay_text(tmp_path):
    for name in ("=1+1", "1-2"):
        (tmp_path / name).write_text('[variables]\na = "1..2"\n')
    flags = ["--algorithm", "bt", "--algorithm", "tree", "--max-nodes", "9", "--out", "mine.csv"]
    result = cli("experiment", "=1+1", "1-2", "colouring", *flags, cwd=tmp_path)
    assert result.stdout.splitlines()[4].split() == ["colouring", "0/0", "≥9", "(1*)", "–"]
    rows = sheet(tmp_path / "mine.csv")
    assert [row["puzzle"] for row in rows[::2]] == ["'=1+1", "'1-2", "colouring"]
    assert [row["status"] for row in rows[-2:]] == ["limit", "refused"]
    assert "already exists" in cli("experiment", "org-chart", *flags, cwd=tmp_path).stderr


@pytest.mark.parametrize(
    ("args", "message"),
    [
        ("--algorithm bm --order dom", "static order"),
        ("--algorithm bt --algorithm cjb", "Did you mean cbj"),
        ("--seed 1 --seed 2", "one --seed"),
        ("--random tightness=0.9", "Use --from and --to"),
        ("--to 3", "from 0 to 1"),
        ("--random m=3", "no parameter m"),
        ("zebra --trials 3", "not both"),
    ],
)
def test_bad_options_are_refused_before_any_work(tmp_path, args, message):
    result = cli("experiment", *args.split(), cwd=tmp_path)
    assert (result.returncode, os.listdir(tmp_path)) == (2, []) and message in result.stderr


def test_a_combination_that_cannot_work_is_left_out_and_a_puzzle_is_never_replaced(tmp_path):
    (tmp_path / "p.toml").write_text(text := '[variables]\na = "1..2"\n')
    flags = ["--algorithm", "bt", "--algorithm", "cbj", "--learn", "none", "--learn", "jumpback"]
    result = cli("experiment", "p.toml", *flags, cwd=tmp_path)
    assert "Left out bt, learn jumpback" in result.stderr
    assert len(sheet(tmp_path / "experiment.csv")) == 3
    assert cli("experiment", "p.toml", "--out", "p.toml", "--force", cwd=tmp_path).returncode == 2
    assert (tmp_path / "p.toml").read_text() == text


@pytest.mark.parametrize(("spec", "out"), [("p.toml", "~/p.toml"), ("~/p.toml", "p.toml")])
def test_a_puzzle_is_not_replaced_under_another_spelling(tmp_path, monkeypatch, spec, out):
    monkeypatch.setenv("HOME", str(tmp_path))
    (tmp_path / "p.toml").write_text(text := '[variables]\na = "1..2"\n')
    result = cli("experiment", spec, f"--out={out}", "--force", cwd=tmp_path)
    assert "is one of the puzzles" in result.stderr and (tmp_path / "p.toml").read_text() == text


@pytest.mark.parametrize(
    ("send", "number"), [(os.killpg, signal.SIGINT), (os.kill, signal.SIGTERM)]
)
def test_ctrl_c_keeps_the_finished_rows_and_stops_the_workers(tmp_path, send, number):
    args = ["experiment", "queens:4", "queens:40", "--algorithm", "bt", "--max-nodes", "9" * 12]
    pipes = dict(stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True)
    process = subprocess.Popen([*COMMAND, *args], cwd=tmp_path, start_new_session=True, **pipes)
    path = tmp_path / "experiment.csv"
    while process.poll() is None and not (path.exists() and sheet(path)):
        time.sleep(0.05)
    send(process.pid, number)
    _, errors = process.communicate(timeout=60)
    assert process.returncode == 128 + number and "Traceback" not in errors
    assert [row["nodes"] for row in sheet(path)] == ["26"]
