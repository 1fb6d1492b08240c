"""From a request to the view that answers it, with no Streamlit."""
