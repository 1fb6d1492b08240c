"""Lessons: a short course, a few screens at a time."""

import re
from collections.abc import Iterator, Mapping
from typing import Any

import streamlit as st

from flowcore import InputError
from visualizer.pages import controls, playing, texts
from visualizer.pages.visit import page_settings, visit
from visualizer.settings import Settings
from visualizer.teaching.course import LessonProgress
from visualizer.teaching.lesson_files import lesson_paths, lesson_title, read_lesson


def show() -> None:
    settings = page_settings("lessons")
    if "finished lessons" not in st.session_state:
        _resume(settings)
    finished: set[int] = st.session_state["finished lessons"]
    toolbar, messages = controls.toolbar(), playing.messages()
    try:
        paths = lesson_paths()
        with toolbar:
            titles = {at: f"{at + 1}. {lesson_title(path)}" for at, path in enumerate(paths)}
            controls.menu(
                settings, "lesson", "Lesson", titles, 320, then=lambda: setattr(settings, "screen", 0)
            )
            st.text(
                " ".join("●" if at in finished else "○" for at in titles)
                + f"  {len(finished)} of {len(titles)} done"
            )
        path = paths[settings.lesson]
        progress = visit().remembered(
            "lesson", (path, path.stat().st_mtime), lambda: LessonProgress(read_lesson(path), settings.screen)
        )
    except InputError as error:
        with messages:
            texts.warn(error.in_app)
        return
    is_last = settings.lesson == len(paths) - 1

    def act(request: Mapping[str, Any]) -> None:
        progress.act(request)
        settings.screen = progress.at
        if progress.is_complete:
            finished.add(settings.lesson)
        if progress.is_finished:
            progress.is_finished = False
            if not is_last:
                settings.lesson, settings.screen = settings.lesson + 1, 0

    if len(finished) == len(paths):
        with toolbar:
            st.text("That is the whole course. Well done.")
    place = {
        "lesson": settings.lesson + 1,
        "screen": progress.at + 1,
        "done": "-".join(str(at + 1) for at in sorted(finished)),
    }
    st.query_params.from_dict({key: str(value) for key, value in place.items() if value})
    playing.play(progress.view("Finish" if is_last else "Next lesson"), settings, act=act)


def _resume(settings: Settings) -> None:
    """The address holds a student's place, so that a reload or a bookmark keeps it."""

    def numbers(key: str) -> Iterator[int]:
        return (int(digits) - 1 for digits in re.findall(r"[1-9][0-9]{0,3}", st.query_params.get(key, "")))

    st.session_state["finished lessons"] = set(numbers("done"))
    settings.lesson = next(numbers("lesson"), settings.lesson)
    settings.screen = next(numbers("screen"), settings.screen)
