import os
import time

from atsp_core.examples.samples import load_sample
from atsp_core.model.instance import make_instance
from atsp_core.model.records import Choices
from atsp_ui.work import jobs, runs
from atsp_ui.work.jobs import Job
from tests.solved import sample_run


def ended(job):
    assert job.done.wait(90)
    return job


def test_a_job_gives_the_same_run_and_reports_progress():
    job = ended(Job("Solving", runs.checked_run, (make_instance(load_sample("merging")), None, Choices())))
    assert (job.error, job.stage) == (None, "checks")
    assert job.result == sample_run("merging")


def test_bad_input_comes_back_as_its_message():
    assert "JSON" in str(ended(Job("Checking", runs.checked_file, (b"{",))).error)


def test_a_job_can_be_cancelled():
    job = Job("Waiting", time.sleep, (600,))
    time.sleep(0.3)
    job.cancel()
    assert str(ended(job).error) == "Waiting was cancelled."


def test_a_job_stops_at_its_time_limit():
    assert "time limit of 0.3 seconds" in str(ended(Job("Waiting", time.sleep, (600,), limit=0.3)).error)


def test_a_job_that_nobody_waits_for_stops(monkeypatch):
    monkeypatch.setattr(jobs, "ABANDONED", 0.3)
    assert "cancelled" in str(ended(Job("Waiting", time.sleep, (600,))).error)


def test_a_worker_that_dies_is_reported():
    assert "stopped without a result" in str(ended(Job("Solving", os._exit, (1,))).error)


def test_an_unforeseen_error_in_a_job_is_named():
    assert "invalid literal" in str(ended(Job("Reading", int, ("seven",))).error)


def test_the_number_of_jobs_follows_the_cores_that_may_be_used(monkeypatch):
    monkeypatch.setattr(os, "cpu_count", lambda: 64)
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: {0, 1, 2, 3}, raising=False)
    assert jobs.most_jobs() == 3
