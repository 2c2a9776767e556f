"""Figures and runs as files: images, TikZ, the handout, HTML and the notebook's picture."""
