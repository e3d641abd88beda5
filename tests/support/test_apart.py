"""Work with ideals is shown, bounded and interrupted, and Sage goes on."""

import os
import signal
from threading import Timer, main_thread

import pytest

from sage_uturn import LMatrix, RMatrix, SizeLimitError, check_yang_baxter, limits, solve_k_matrix
from sage_uturn.support import apart


def eight_vertices(cls, end):
    keys = ["0000", "1111", "0101", "1010", "0110", "1001", "0011", "1100"]
    names = [letter + number + end for letter in "abcd" for number in "12"]
    return cls(dict(zip(keys, names, strict=True)), names)


HUGE = check_yang_baxter(eight_vertices(RMatrix, "r"), eight_vertices(LMatrix, "s"), eight_vertices(LMatrix, "t"))
L = LMatrix.gamma().replace({"0 d 0 d": "t"}, "t")


def sage_works():
    return str(check_yang_baxter(RMatrix.gamma_gamma(), L, L).conditions().radical().gens()) == "[t]"


def test_too_much_work_is_refused_and_shown_unasked(capsys, monkeypatch):
    monkeypatch.setattr(apart, "_QUIET_SECONDS", 0)
    with limits(seconds=1), pytest.raises(SizeLimitError, match=r"at saturation 2 of 3, with 28 equations .*seconds"):
        HUGE.conditions()
    assert "the conditions" in capsys.readouterr().err
    with limits(seconds=10):
        assert sage_works()


def test_an_interrupt_ends_the_other_process(monkeypatch):
    copies, fork = [], os.fork
    monkeypatch.setattr(os, "fork", lambda: copies.append(fork()) or copies[-1])

    def interrupted(*arguments):
        Timer(0.2, signal.pthread_kill, [main, signal.SIGINT]).start()
        return outcome(*arguments)

    main, outcome = main_thread().ident, apart._outcome
    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(apart, "_outcome", interrupted)
        HUGE.conditions(progress=False)
    with pytest.raises(ProcessLookupError):
        os.kill(copies[0], 0)
    assert sage_works()


def test_progress_on_request(capsys):
    solve_k_matrix(["0 0", "u u"], range(-2, 1), progress=False)
    assert not capsys.readouterr().err
    solve_k_matrix(["0 0", "u u"], range(-2, 1), progress=True)
    assert "at a Gröbner basis of" in capsys.readouterr().err


def test_errors_and_crashes_reach_the_caller(monkeypatch):
    with pytest.raises(ZeroDivisionError):
        apart.run_apart(lambda: 1 // 0, "a quotient", False)
    with pytest.raises(RuntimeError, match="ended at a step, with the status -9"):
        apart.run_apart(lambda: apart.announce("a step") or os.kill(os.getpid(), signal.SIGKILL), "the work", False)
    assert apart.run_apart(os.getpid, "its number", False) != os.getpid()
    monkeypatch.delattr(os, "fork")
    assert apart.run_apart(os.getpid, "its number", False) == os.getpid()
