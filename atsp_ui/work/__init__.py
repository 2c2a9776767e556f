"""Jobs in processes of their own. Nothing here imports Streamlit, so that a worker starts quickly."""
