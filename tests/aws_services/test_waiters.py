"""How waiters wait, in both styles."""


def test_it_calls_until_an_acceptor_succeeds(either):
    assert (either.results["wait"], len(either.seen["wait"])) == ("ready", 4)


def test_an_error_that_means_success_gives_null(either):
    assert (either.results["wait for error"], len(either.seen["wait for error"])) == (None, 2)


def test_a_failure_state_has_the_last_response_and_the_models_message(either):
    assert either.results["wait fails"].endswith(
        "WaiterFailedException|broken||The state Ready cannot be reached: it fell"
    )


def test_an_error_that_no_acceptor_matches_is_a_failure(either):
    assert "WaiterFailedException||Denied|" in either.results["wait errs"]


def test_the_delays_double_with_jitter_and_the_last_uses_up_the_time(either):
    outcome, delays = either.results["wait ends"]
    assert "WaiterTimeoutException|busy||" in outcome
    assert all(2 <= delay <= min(2 * 2**index, 16) for index, delay in enumerate(delays[:-1]))
    assert len(set(delays[3:])) > 2
    assert (sum(delays), len(either.seen["wait ends"])) == (300, len(delays) + 1)


def test_a_call_that_hangs_is_ended_by_the_deadline(records):
    assert records.results["wait hangs"].startswith("WaiterTimeoutException|||")


def test_the_caller_can_cancel(either):
    assert either.results["wait cancelled"].startswith(("TaskCanceledException", "OperationCanceledException"))


def test_table_exists_runs_against_moto(either):
    assert either.results["table"] == "ACTIVE"
