"""Choosing screens below the lesson, and taking them away."""

from tests.ui.test_pages import opened


def press(app, label):
    next(button for button in app.button if button.label == label).click().run()


def shown_keys(app):
    return app.session_state.session.presentation.story["lesson"].keys


def test_a_refused_list_says_why_and_keeps_the_earlier_choice():
    app = opened("lesson", screens="lp,3")
    app.multiselect[0].set_value(["lp", "dept"])
    press(app, "Use these")
    assert "Did you mean debt" in app.error[0].value and app.multiselect[0].value == ["lp", "dept"]
    assert shown_keys(app) == ["lp", "budgets", "light", "local"]
    press(app, "Back to the whole lesson")
    assert shown_keys(app)[0] == "title" and "screens" not in app.query_params


def test_an_address_with_a_bad_list_opens_the_whole_lesson_and_says_why():
    app = opened("lesson", screens="13", step="debt")
    session = app.session_state.session
    assert "no chapter 13" in session.problem and (session.screens, session.step_key) == ("", "debt")


def test_a_file_is_made_by_a_job_and_is_then_ready_for_every_visitor():
    app = opened("lesson", screens="history")
    press(app, "Slides (PDF)")
    session = app.session_state.session
    assert session.job.done.wait(90)
    app.run()
    assert session.ready.name == "lesson.pdf" and session.ready.data.count(b"/Type /Page ") == 2
    other = opened("lesson", screens="history")
    assert [button.label for button in other.get("download_button")] == ["Slides (PDF)"]
