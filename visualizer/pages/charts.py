"""What the pages' charts share: the player's colours, and a plain frame."""

from collections.abc import Callable, Sequence

import plotly.graph_objects as go
import streamlit as st

from visualizer.scene import theme

_AXIS = {"fixedrange": True, "tickfont": {"size": 13}}
_FRAME = go.Layout(
    margin={"l": 8, "r": 8, "t": 8, "b": 8},
    showlegend=False,
    font={"family": theme.FONT, "size": 14},
    xaxis=_AXIS,
    yaxis=_AXIS,
)
_CONFIG = {"displayModeBar": False, "showSendToCloud": False, "typesetMath": False}


def colours() -> dict[str, str]:
    return theme.DARK if st.context.theme.type == "dark" else theme.LIGHT


def chart(
    traces: Sequence[go.Scatter | go.Bar],
    layout: go.Layout,
    height: int,
    key: str,
    on_select: Callable[[], None] | None = None,
) -> None:
    figure = go.Figure(traces, _FRAME).update_layout(layout)
    st.plotly_chart(
        figure,
        height=height,
        key=key,
        config=_CONFIG,
        on_select=on_select or "ignore",
        selection_mode="points",
    )
