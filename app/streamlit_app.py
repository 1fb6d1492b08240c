"""So that `streamlit run app` works."""

import streamlit as st

from visualizer.pages.server import SCRIPT, lifespan, routes

app = st.App(SCRIPT, routes=routes(), lifespan=lifespan)
