"""The player as a Streamlit component, and its bridge."""
