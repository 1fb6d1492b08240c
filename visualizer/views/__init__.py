"""From a page's request to its view, with no Streamlit. The app, exports and the site all use it."""

from importlib import import_module

from visualizer.replay.request import Own
from visualizer.views.kinds import View
from visualizer.views.requests import Request


def view_for(request: Request, own: Own = None) -> View:
    """`own` is the user's graph or saved trace, for a request that names it. Bad input raises InputError."""
    # Each page has a module here. It is imported only now, so that one page never waits for another's code.
    view: View = import_module(f"{__name__}.{request.page}").view(request, own)
    return view
