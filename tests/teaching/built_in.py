from functools import cache

from visualizer.teaching.lesson_files import lesson_paths, read_lesson


@cache
def lesson_named(name):
    """Reading a lesson runs all its examples, so the tests share one reading."""
    return read_lesson(lesson_paths()[name])
