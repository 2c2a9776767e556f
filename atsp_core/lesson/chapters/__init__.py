"""For each chapter, a Markdown file of words and a module of pictures: see text.py and screen.py, one folder up."""
