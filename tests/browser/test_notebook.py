import pytest
from playwright.sync_api import expect

import visualizer
from flowcore import round_flow
from visualizer.bundled.samples import samples

pytestmark = pytest.mark.browser


def test_a_picture_and_a_hint_appear_only_when_the_player_is_stripped(visit, tmp_path):
    shown = visualizer.show(round_flow(samples()["tie"], trace=True))
    (tmp_path / "cell.html").write_text(f'<meta charset="utf-8">{shown._repr_html_()}', encoding="utf-8")
    page = visit((tmp_path / "cell.html").as_uri())
    picture, hint = page.locator("img"), page.get_by_text("trust the notebook")
    expect(picture).to_be_hidden()
    expect(hint).to_be_hidden()
    # As JupyterLab does to the output of a notebook that is not trusted.
    page.locator("iframe, style").evaluate_all("(all) => all.forEach((element) => element.remove())")
    expect(picture).to_be_visible()
    expect(hint).to_be_visible()
    assert picture.evaluate("(image) => image.naturalWidth") > 200
